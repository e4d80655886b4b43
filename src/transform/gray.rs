//! Gray code, in which neighbouring numbers differ in one bit.

/// The reflected Gray code of a symbol.
pub(crate) fn to_gray(symbol: u8) -> u8 {
    symbol ^ symbol >> 1
}

pub(crate) fn from_gray(code: u8) -> u8 {
    [1, 2, 4].into_iter().fold(code, |symbol, shift| symbol ^ symbol >> shift)
}

#[test]
fn gray_codes_of_neighbouring_numbers_differ_in_one_bit() {
    assert_eq!([0, 1, 2, 3, 4, 127, 128].map(to_gray), [0, 1, 3, 2, 6, 64, 192]);
    assert!((0..255).all(|symbol| (to_gray(symbol) ^ to_gray(symbol + 1)).count_ones() == 1));
    assert!((0..=255).all(|symbol| from_gray(to_gray(symbol)) == symbol));
}
