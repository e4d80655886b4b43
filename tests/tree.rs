//! The tree coders against their paper. `classic_round_trip.rs` covers their options and edge shapes.

mod common;

use std::collections::HashMap;
use std::sync::Mutex;

use common::{Random, data_folder, options, patchy_image};
use indexel::{ErrorKind, IndexedImage, Method, decode, decode_with, encode, encode_with, inspect};

const METHODS: [Method; 5] =
    [Method::FpacB, Method::FpacF, Method::FreeTemplate, Method::Hybrid, Method::FreeTree];

fn payload(image: &IndexedImage, method: Method, settings: &[(&str, &str)]) -> usize {
    let ixl = encode(image, &options(method, settings)).unwrap();
    assert!(decode(&ixl).unwrap() == *image, "{method} {settings:?}");
    inspect(&ixl).unwrap().payload_bytes
}

fn bilevel(width: usize, bits: Vec<u8>) -> IndexedImage {
    let (height, palette) = (bits.len() / width, vec![[255; 4], [0, 0, 0, 255]]);
    IndexedImage::new(width as u32, height as u32, bits, palette).unwrap()
}

fn bits_for(counts: [u32; 2], bit: usize) -> f64 {
    -((f64::from(counts[bit]) + 0.45) / (f64::from(counts[0] + counts[1]) + 0.9)).log2()
}

fn code_length([zeros, ones]: [u32; 2]) -> f64 {
    let of_zeros: f64 = (0..zeros).map(|seen| bits_for([seen, 0], 0)).sum();
    of_zeros + (0..ones).map(|seen| bits_for([zeros, seen], 1)).sum::<f64>()
}

/// Section III as printed: a tree keyed by context strings, in floating point, with no short cuts.
#[derive(Default)]
struct PlainTree {
    counts: HashMap<Vec<u8>, [u32; 2]>,
    /// Each leaf's threshold D and coding depth.
    leaves: HashMap<Vec<u8>, (u32, usize)>,
    lengths: HashMap<[u32; 2], f64>,
}

impl PlainTree {
    const TEMPLATE: [(isize, isize); 6] = [(-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2)];

    fn best_depth(&mut self, leaf: &[u8]) -> usize {
        let mut length = |counts| *self.lengths.entry(counts).or_insert_with(|| code_length(counts));
        (1..=leaf.len()).fold(0, |best, depth| {
            let (ancestor, descendant) = (self.counts[&leaf[..best]], self.counts[&leaf[..depth]]);
            let rest = [0, 1].map(|bit| ancestor[bit] - descendant[bit]);
            if length(descendant) + length(rest) < length(ancestor) - 1e-9 { depth } else { best }
        })
    }

    fn add(&mut self, leaf: &[u8], change: [i32; 2]) {
        for depth in 0..=leaf.len() {
            let counts = self.counts.get_mut(&leaf[..depth]).unwrap();
            *counts = [0, 1].map(|bit| counts[bit].checked_add_signed(change[bit]).unwrap());
        }
    }

    fn code(&mut self, context: &[u8], bit: usize, grow_at: u32, check_every: Option<u32>) -> f64 {
        let mut leaf =
            (0..).map(|depth| &context[..depth]).find(|path| self.leaves.contains_key(*path)).unwrap();
        let (counts, (due, mut coding_depth)) = (self.counts[leaf], self.leaves[leaf]);
        let total = counts[0] + counts[1];
        if check_every.is_none() || total >= due {
            coding_depth = self.best_depth(leaf);
            if leaf.len() < context.len() && total >= grow_at {
                self.leaves.remove(leaf);
                for (son, share) in [(0, counts.map(|n| n.div_ceil(2))), (1, counts.map(|n| n / 2))] {
                    self.counts.insert([leaf, &[son]].concat(), share);
                    self.leaves.insert([leaf, &[son]].concat(), (grow_at, coding_depth));
                }
                leaf = &context[..=leaf.len()];
            } else if let Some(step) = check_every {
                self.leaves.insert(leaf.to_vec(), (due + step, coding_depth));
                self.add(leaf, counts.map(|n| -(n as i32 / 2)));
            }
        }
        let bits = bits_for(self.counts[&leaf[..coding_depth]], bit);
        self.add(leaf, [1 - bit as i32, bit as i32]);
        bits
    }

    fn bytes(image: &IndexedImage, grow_at: u32, check_every: Option<u32>) -> f64 {
        let mut tree = Self::default();
        tree.counts.insert(Vec::new(), [0, 0]);
        tree.leaves.insert(Vec::new(), (grow_at, 0));
        let (width, pixels) = (image.width() as isize, image.indices());
        let pixel =
            |x, y| if (0..width).contains(&x) && y >= 0 { pixels[(y * width + x) as usize] } else { 0 };
        let bits = (0..pixels.len() as isize).map(|at| {
            let context = Self::TEMPLATE.map(|(x, y)| pixel(at % width + x, at / width + y));
            tree.code(&context, pixels[at as usize].into(), grow_at, check_every)
        });
        bits.sum::<f64>() / 8.0
    }
}

#[test]
fn both_context_algorithms_match_a_plain_reading_of_the_paper() {
    for noise_percent in [3, 30] {
        let image = patchy_image(90, 60, 2, noise_percent, 5);
        for grow_at in [0, 10] {
            let threshold = grow_at.to_string();
            let shared = [("palette-order", "original"), ("depth", "6"), ("grow-at", &threshold)];
            let fast = [&shared[..], &[("typical-prediction", "off")]].concat();
            for (method, settings, check_every) in
                [(Method::FpacB, &shared[..], None), (Method::FpacF, &fast, Some(10))]
            {
                let (ours, ideal) =
                    (payload(&image, method, settings), PlainTree::bytes(&image, grow_at, check_every));
                assert!((ours as f64 - ideal).abs() < 1.5, "{method} {settings:?}: {ours}, not {ideal}");
            }
        }
    }
}

#[test]
fn the_searches_find_a_far_pixel_that_the_nearest_ones_miss() {
    let (width, mut random, mut bits) = (200, Random(3), Vec::new());
    for at in 0..width * 200 {
        let copies = at % width >= 13 && at / width >= 9 && random.below(50) > 0;
        bits.push(if copies { bits[at - 9 * width - 13] } else { random.below(2) as u8 });
    }
    let image = bilevel(width, bits);
    let nearest = payload(&image, Method::FpacF, &[]);
    for method in [Method::FreeTemplate, Method::Hybrid, Method::FreeTree] {
        let [within_reach, out_of_reach] =
            ["13", "12"].map(|width| payload(&image, method, &[("search-width", width)]));
        assert!(within_reach < nearest.min(out_of_reach) / 2, "{method}: {within_reach}, {out_of_reach}");
    }
    assert!(payload(&image, Method::FreeTemplate, &[("subsample", "on")]) < nearest / 2);
}

#[test]
fn a_plane_that_follows_from_a_higher_one_costs_almost_nothing() {
    let top = patchy_image(96, 96, 2, 100, 1);
    let mut indices: Vec<u8> = top.indices().iter().map(|bit| bit * 3).collect();
    indices[..2].copy_from_slice(&[1, 2]);
    let both =
        IndexedImage::new(96, 96, indices, (0..4).map(|grey| [grey, grey, grey, 255]).collect()).unwrap();
    for method in METHODS {
        let [one_plane, two_planes] =
            [&top, &both].map(|image| payload(image, method, &[("palette-order", "original")]));
        assert!(two_planes < one_plane * 11 / 10, "{method}: {two_planes} against {one_plane}");
    }
}

#[test]
fn typical_prediction_skips_repeated_rows() {
    let row = patchy_image(300, 1, 2, 100, 2);
    let image = bilevel(300, row.indices().repeat(50));
    for method in [Method::FpacF, Method::FreeTemplate, Method::Hybrid] {
        let with = payload(&image, method, &[]);
        assert!(
            with < 300 / 8 * 3 / 2 && with < payload(&image, method, &[("typical-prediction", "off")]),
            "{method}"
        );
    }
}

#[test]
fn progress_never_falls_and_cancelling_stops_at_once() {
    let image = patchy_image(300, 240, 4, 10, 1);
    for method in METHODS {
        let options = options(method, &[]);
        let seen = Mutex::new(vec![0.0]);
        let ixl = encode_with(&image, &options, &|done| {
            seen.lock().unwrap().push(done);
            true
        });
        let seen = seen.into_inner().unwrap();
        assert!(seen.is_sorted() && seen.len() > 6, "{method}: {seen:?}");
        assert_eq!(seen.last(), Some(&1.0));

        let calls = Mutex::new(0);
        let cancel_second = |_| {
            *calls.lock().unwrap() += 1;
            *calls.lock().unwrap() < 2
        };
        assert_eq!(encode_with(&image, &options, &cancel_second).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(*calls.lock().unwrap(), 2, "{method}");
        let cancelled = decode_with(&ixl.unwrap(), &Default::default(), &|_| false);
        assert_eq!(cancelled.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

/// `make bench` checks all eight pages. The second has the least ink, so it is the quickest.
#[test]
fn a_ccitt_page_is_as_small_as_in_the_paper() {
    let Some(folder) = data_folder("corpus/scan") else { return };
    let page = indexel::formats::read(&std::fs::read(folder.join("ccitt2.png")).unwrap()).unwrap();
    for (method, (published, percent)) in
        METHODS.into_iter().zip([(7780, 5), (7780, 2), (7608, 2), (7796, 2), (6875, 2)])
    {
        let ours = inspect(&encode(&page, &options(method, &[])).unwrap()).unwrap().payload_bytes;
        assert!(ours * 100 <= published * (100 + percent), "{method}: {ours} against {published}");
    }
}
