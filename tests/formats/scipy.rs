//! Sparse matrices as `scipy.sparse.save_npz` writes them.

use varsmooth::table::Format;

use super::support::*;

fn npy(dtype: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

fn integers(shape: &str, values: &[i32]) -> Vec<u8> {
    npy("<i4", shape, &Vec::from_iter(values.iter().flat_map(|value| value.to_le_bytes())))
}

/// `data` is the shape and the values of that array. The `others` have one axis.
fn matrix(
    layout: &str,
    shape: [i32; 2],
    data: (&str, &[i32]),
    others: &[(&str, &[i32])],
) -> Vec<u8> {
    let mut parts = vec![
        ("format.npy", npy("|S3", "", layout.as_bytes())),
        ("shape.npy", integers("2,", &shape)),
        ("data.npy", integers(data.0, data.1)),
    ];
    parts.extend(
        others
            .iter()
            .map(|&(name, values)| (name, integers(&format!("{},", values.len()), values))),
    );
    zip(&Vec::from_iter(parts.iter().map(|(name, bytes)| (*name, &bytes[..]))))
}

#[test]
fn every_layout_gives_the_same_matrix() {
    for file in [
        matrix(
            "csr",
            [2, 3],
            ("3,", &[1, 2, 3]),
            &[("indptr.npy", &[0, 2, 3]), ("indices.npy", &[0, 2, 1])],
        ),
        matrix(
            "csc",
            [2, 3],
            ("3,", &[1, 3, 2]),
            &[("indptr.npy", &[0, 1, 2, 3]), ("indices.npy", &[0, 1, 0])],
        ),
        matrix(
            "coo",
            [2, 3],
            ("4,", &[1, 2, 1, 2]),
            &[("row.npy", &[0, 0, 1, 1]), ("col.npy", &[0, 2, 1, 1])],
        ),
        matrix(
            "bsr",
            [2, 3],
            ("2, 1, 3", &[1, 0, 2, 0, 3, 0]),
            &[("indptr.npy", &[0, 1, 2]), ("indices.npy", &[0, 0])],
        ),
        matrix("dia", [2, 3], ("2, 3", &[1, 3, 9, 9, 9, 2]), &[("offsets.npy", &[0, 2])]),
    ] {
        assert_eq!(cells(&read(file)), "column 1|column 2|column 3 / 1|0|2 / 0|3|0");
    }
}

#[test]
fn a_square_matrix_is_a_graph_whose_nodes_count_from_0() {
    let table = read(include_bytes!("../../fuzz/seeds/sparse_npz"));
    assert_eq!(table.inspect().dialect.format, Format::SparseNpz);
    assert_eq!(cells(&table), "source|target|weight / 1|0|1 / 2|1|2");
    assert_eq!(table.dataset(None).unwrap().rows, [0, 1, 2]);
}

#[test]
fn a_matrix_that_contradicts_itself_or_is_too_large_is_refused() {
    let csr = |shape, bounds: &[i32], indices: &[i32]| {
        matrix("csr", shape, ("1,", &[1]), &[("indptr.npy", bounds), ("indices.npy", indices)])
    };
    assert_refused(csr([2, 2], &[0, 1, 1], &[5]), "entry 1 is at (0, 5), outside a 2 × 2 matrix");
    assert_refused(csr([2, 2], &[0, 9, 9], &[1]), "indptr.npy does not divide");
    assert_refused(csr([2, 2], &[0, 1, 1], &[-1]), "-1, which is not an index");
    assert_refused(csr([i32::MAX, i32::MAX], &[0, 1], &[0]), "500,000 rows");
    assert_refused(csr([400_000, 40_000], &[0, 1], &[0]), "20,000,000 cells");
    assert_refused(matrix("csr", [2, 2], ("1,", &[1]), &[]), "indptr.npy");
}
