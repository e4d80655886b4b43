use super::scalar::Scalar;
use super::{LANES, Simd, twins};

#[test]
fn each_operation_equals_its_scalar_twin() {
    let report = twins::compare();
    if cfg!(all(target_arch = "aarch64", target_endian = "little", not(feature = "scalar"))) {
        assert!(report.kernels.ends_with("Neon"), "{}", report.kernels);
    }
    for (operation, mismatches) in report.mismatches {
        assert_eq!(mismatches, 0, "{operation} in {}", report.kernels);
    }
}

#[test]
fn no_operation_is_left_out_of_the_comparison() {
    let (_, from_trait) = include_str!("mod.rs").split_once("trait Simd").unwrap();
    let declared =
        from_trait.lines().take_while(|line| *line != "}").filter_map(|line| line.strip_prefix("    fn "));
    let mut missed: Vec<_> = declared.map(|line| line.split(['(', '<']).next().unwrap()).collect();
    let compared = twins::compare().mismatches;
    missed.retain(|name| compared.iter().all(|(operation, _)| operation != name));
    assert_eq!(
        missed,
        ["apart", "prefetch", "touch"],
        "only those with no result of their own may be missing from twins.rs"
    );
}

#[test]
fn transpose_swaps_rows_and_columns() {
    let rows = std::array::from_fn(|row| std::array::from_fn(|column| (row * LANES + column) as u8));
    let columns: [[u8; LANES]; LANES] =
        std::array::from_fn(|column| rows.map(|row: [u8; LANES]| row[column]));
    assert_eq!(Scalar.transpose(rows), columns);
}
