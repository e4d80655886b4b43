//! Randomised hexagonal subsampling (section IV-B).

/// The factor k_s for choosing the template's pixel number `rank`, counting from 1 (table I).
/// One pixel in 4 k_s² is looked at, or all of them once it reaches 0.
pub(super) fn factor(pixels: usize, rank: usize) -> usize {
    const ONE: u64 = 1 << 16;
    let first = (pixels >> 16).isqrt().div_ceil(2).max(5) as u64;
    let shrinkage = |rank| match rank {
        ..=4 => ONE,
        5..=7 => 55_109, // 2^-0.25
        8 => ONE * 4 / 5,
        9 => ONE * 3 / 4,
        _ => 46_341, // 2^-0.5
    };
    ((1..=rank).fold(first * ONE, |factor, rank| factor * shrinkage(rank) / ONE) / ONE) as usize
}

/// Equation (14): squares of side 2 k_s, laid like bricks, each give one random pixel. A regular grid could
/// fall in step with a halftone's.
pub(super) fn sample(width: usize, height: usize, factor: usize) -> impl Iterator<Item = (usize, usize)> {
    let side = 2 * factor;
    let mut state = 1u64;
    let mut random = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % side
    };
    let corners = (0..height.div_ceil(side))
        .flat_map(move |row| (0..=width.div_ceil(side)).map(move |column| (column * side, row)));
    corners.filter_map(move |(left, row)| {
        let (x, y) = ((left + random()).checked_sub(row % 2 * factor)?, row * side + random());
        (x < width && y < height).then_some((x, y))
    })
}

#[test]
fn the_sample_grows_with_the_template() {
    let factors: Vec<_> = (1..=12).map(|rank| factor(1728 * 2376, rank)).collect();
    assert_eq!(factors, [5, 5, 5, 5, 4, 3, 2, 2, 1, 1, 0, 0]);
    assert_eq!(factor(6144 * 4864, 1), 11);
}

#[test]
fn a_sample_covers_every_phase_of_a_halftone_evenly() {
    let mut phases = [0; 100];
    sample(2000, 2000, 5).for_each(|(x, y)| phases[y % 10 * 10 + x % 10] += 1);
    assert!(phases.iter().all(|count| (330..470).contains(count)), "{phases:?}");
}
