//! The worked examples of the textbook, checked against the bits that the coders really write.

use super::arithmetic::Frequencies;
use super::bits::{IntegerCode, bit};
use super::golomb::map_difference;
use super::huffman::{Codeword, Tree, code_table};
use super::{lzw, rle};
use crate::Method;
use crate::entropy::{Decoder, Encoder};
use crate::method::{Codec, Settings, Stripe};

/// What `write` writes, as zeros and ones. A closing 1 shows where it ends.
fn written(write: impl FnOnce(&mut Encoder)) -> String {
    let mut encoder = Encoder::new();
    write(&mut encoder);
    bit(&mut encoder, true);
    let digits: String = encoder.finish().unwrap().iter().map(|byte| format!("{byte:08b}")).collect();
    digits.trim_end_matches('0').strip_suffix('1').unwrap().to_owned()
}

fn stream(method: Method, options: &[(&str, &str)], colours: usize, rows: &[&[u8]]) -> String {
    let codec = Codec::latest(method).unwrap();
    let mut settings = Settings::defaults(codec.options);
    options.iter().for_each(|(name, value)| settings.set(method, name, value).unwrap());
    let (width, height, colours) = (rows[0].len(), rows.len(), &vec![[0; 4]; colours]);
    let stripe = Stripe {
        content: crate::Content::Indexed,
        width,
        height,
        colours,
        settings: &settings,
        progress: &|_| true,
    };
    written(|encoder| (codec.encode)(encoder, &mut rows.concat(), &stripe).unwrap())
}

fn word(code: IntegerCode, value: u32) -> String {
    written(|encoder| assert_eq!(code.code(encoder, value, 1000), Ok(value)))
}

fn in_binary(values: &[u32], width: usize) -> String {
    values.iter().map(|value| format!("{value:0width$b}")).collect()
}

/// The probabilities of a1 to a6, in hundredths.
const HUFFMAN_SOURCE: [u32; 6] = [10, 40, 6, 10, 4, 30];

#[test]
fn huffman_code_has_a_mean_length_of_2_2() {
    let words: Vec<Codeword> = code_table(&HUFFMAN_SOURCE).into_iter().flatten().collect();
    let texts: Vec<String> = words.iter().map(Codeword::to_string).collect();
    assert_eq!(texts, ["011", "1", "01010", "0100", "01011", "00"]);
    assert_eq!(words.iter().zip(HUFFMAN_SOURCE).map(|(word, count)| word.length * count).sum::<u32>(), 220);
}

#[test]
fn huffman_encodes_and_decodes_the_messages() {
    let (tree, words) = (Tree::build(&HUFFMAN_SOURCE).unwrap(), code_table(&HUFFMAN_SOURCE));
    let encoded = written(|encoder| {
        assert_eq!([1, 2, 6, 3].map(|a| tree.follow(encoder, words[a - 1].unwrap()) + 1), [1, 2, 6, 3]);
    });
    assert_eq!(encoded, "01110001010");
    let mut decoder = Decoder::new(&[0b0101_0011, 0b1100_0000]);
    assert_eq!([(); 5].map(|()| tree.follow(&mut decoder, Codeword::default()) + 1), [3, 1, 2, 2, 6]);
}

#[test]
fn golomb_codes_match_the_table() {
    let table = [
        (IntegerCode::Golomb(1), "0 10 110 1110 11110 111110 1111110 11111110 111111110 1111111110"),
        (IntegerCode::Golomb(2), "00 01 100 101 1100 1101 11100 11101 111100 111101"),
        (IntegerCode::Golomb(4), "000 001 010 011 1000 1001 1010 1011 11000 11001"),
        (IntegerCode::Exponential(0), "0 100 101 11000 11001 11010 11011 1110000 1110001 1110010"),
        // These two are worked from the definitions: the table has no truncated remainder or higher order.
        (IntegerCode::Golomb(5), "000 001 010 0110 0111 1000 1001 1010 10110 10111"),
        (IntegerCode::Exponential(1), "00 01 1000 1001 1010 1011 110000 110001 110010 110011"),
    ];
    for (code, words) in table {
        assert_eq!((0..10).map(|value| word(code, value)).collect::<Vec<_>>().join(" "), words);
        assert!((0..600).all(|value| code.length(value) as usize == word(code, value).len()), "{code:?}");
    }
}

#[test]
fn golomb_codes_mapped_differences() {
    assert_eq!([0, -1, 1, -2, 2].map(map_difference), [0, 1, 2, 3, 4]);
    let coded = stream(Method::Golomb, &[("divisor", "2")], 4, &[&[1, 3, 2], &[1, 1, 0]]);
    assert_eq!(coded, ["100", "1100", "01", "00", "00", "01"].concat());
}

#[test]
fn arithmetic_coding_ends_in_the_interval() {
    let frequencies = Frequencies::new(&[2, 2, 4, 2]);
    // Following the message with the first or the last symbol for long enough reaches each end.
    for (padding, end) in [(0, 0.06752), (3, 0.0688)] {
        let mut encoder = Encoder::new();
        for symbol in [0, 1, 2, 2, 3].into_iter().chain([padding; 20]) {
            frequencies.code(&mut encoder, symbol);
        }
        let number =
            encoder.finish().unwrap().iter().rev().fold(0.0, |rest, &byte| (rest + f64::from(byte)) / 256.0);
        assert!((number - end).abs() < 1e-12, "{number}");
    }
}

#[test]
fn arithmetic_decoding_of_0_23355_gives_eaii() {
    let frequencies = Frequencies::new(&[2, 3, 1, 2, 1, 1]);
    let number = ((0.23355 * 2f64.powi(64)) as u64).to_be_bytes();
    let mut decoder = Decoder::new(&number);
    assert_eq!(&[(); 5].map(|()| b"aeiou!"[usize::from(frequencies.code(&mut decoder, 0))]), b"eaii!");
}

#[test]
fn lzw_builds_the_table() {
    let rows = [&[39, 39, 126, 126][..]; 4];
    let options = [("max-bits", "9"), ("fixed-width", "true")];
    let codes = [39, 39, 126, 126, 256, 258, 260, 259, 257, 126];
    assert_eq!(stream(Method::Lzw, &options, 256, &rows), in_binary(&codes, 9));

    let pixels = rows.concat();
    let entry =
        |step: &lzw::LzwStep| Some(format!("{} {:?}", step.added?, &pixels[step.start..][..=step.length]));
    let dictionary: Vec<String> = lzw::steps(&pixels, 256, 9).iter().filter_map(entry).collect();
    let expected = "256 [39, 39]; 257 [39, 126]; 258 [126, 126]; 259 [126, 39]; 260 [39, 39, 126]; \
        261 [126, 126, 39]; 262 [39, 39, 126, 126]; 263 [126, 39, 39]; 264 [39, 126, 126]";
    assert_eq!(dictionary.join("; "), expected);
}

#[test]
fn bilevel_runs_follow_both_conventions() {
    let rows: [&[u8]; 3] = [&[0, 0, 0, 1, 1], &[1, 1, 0, 0, 1], &[0, 0, 0, 0, 1]];
    let runs = |lengths: &[u32]| -> String {
        lengths.iter().map(|length| word(rle::LENGTH_CODE, length - 1)).collect()
    };
    let stated = [("0", &[3, 2][..]), ("1", &[2, 2, 1]), ("0", &[4, 1])];
    let expected = stated.map(|(first_bit, lengths)| first_bit.to_owned() + &runs(lengths));
    assert_eq!(stream(Method::Rle, &[("mode", "bilevel")], 2, &rows), expected.concat());

    let implied = [[0, 3, 2], [2, 2, 1], [0, 4, 1]];
    let expected = implied.map(|lengths| word(rle::LENGTH_CODE, lengths[0]) + &runs(&lengths[1..]));
    assert_eq!(stream(Method::Rle, &[("mode", "bilevel-implied")], 2, &rows), expected.concat());
}

#[test]
fn pairs_and_bmp_modes_write_their_bytes() {
    let rows: [&[u8]; 2] = [&[12, 12, 12, 95, 69, 43, 43], &[1, 2, 3, 7, 7, 7, 7]];
    let pairs = [2, 12, 0, 95, 0, 69, 1, 43, 0, 1, 0, 2, 0, 3, 3, 7];
    assert_eq!(stream(Method::Rle, &[], 256, &rows), in_binary(&pairs, 8));
    let bmp = [3, 12, 0, 4, 95, 69, 43, 43, 0, 0, 0, 3, 1, 2, 3, 0, 4, 7, 0, 1];
    assert_eq!(stream(Method::Rle, &[("mode", "bmp")], 256, &rows), in_binary(&bmp, 8));
}
