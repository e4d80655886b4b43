//! A trace of one pixel must tell the truth about the counting models, even though it stops early.

use super::{Codec, Method, Settings, Stripe};
use crate::entropy::Meter;
use crate::entropy::Step;

const SIDE: usize = 14;

fn assert_traces_match_costs(method: Method, colours: usize, options: &[(&str, &str)]) {
    let codec = Codec::latest(method).unwrap();
    let mut settings = Settings::defaults(codec.options);
    options.iter().for_each(|(name, value)| settings.set(method, name, value).unwrap());
    let colours = &vec![[0; 4]; colours];
    let stripe = Stripe {
        content: crate::Content::Indexed,
        width: SIDE,
        height: SIDE,
        colours,
        settings: &settings,
        progress: &|_| true,
    };
    let symbol_at = |at: usize| if at % 7 < 3 { (at * at / 5 % stripe.alphabet_size()) as u8 } else { 1 };
    let run = |mut meter: Meter| {
        (codec.meter)(&mut meter, &mut Vec::from_iter((0..SIDE * SIDE).map(symbol_at)), &stripe).unwrap();
        meter
    };
    for (position, &bits) in run(Meter::per_pixel(SIDE * SIDE)).pixel_bits.iter().enumerate() {
        let product: f64 = run(Meter::tracing(position)).steps.iter().map(Step::probability).product();
        assert!((f64::from(bits) + product.log2()).abs() < 1e-4, "{method} {options:?} at {position}");
    }
}

#[test]
fn a_traces_probabilities_multiply_to_the_pixels_cost() {
    assert_traces_match_costs(Method::Bitplane, 9, &[("gray", "true")]);
    assert_traces_match_costs(Method::Combined, 70, &[]);
    assert_traces_match_costs(Method::Ppmc, 0, &[("hashed", "true")]);
    for exclusion in ["full", "lazy"] {
        assert_traces_match_costs(Method::Ppmc, 0, &[("exclusion", exclusion)]);
        for escape in ["a", "b", "c", "d"] {
            assert_traces_match_costs(Method::Ppm, 9, &[("escape", escape), ("exclusion", exclusion)]);
        }
    }
}
