//! Matrices of distances, similarities and correlations, and square tables that are none.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::table::Holds;

use super::support::*;

const PLACES: [f64; 7] = [0.0, 1.5, 2.25, 20.0, 21.0, 23.5, 24.0];
const N: usize = PLACES.len();

fn distance(i: usize, j: usize) -> f64 {
    (PLACES[i] - PLACES[j]).abs()
}

fn full(entry: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    (0..N * N).map(|at| entry(at / N, at % N)).collect()
}

/// A line for each row that has anything: its name, if any, and the cells that there are.
fn lines(mark: &str, name: &str, cell: impl Fn(usize, usize) -> Option<String>) -> String {
    let line = |i: usize| {
        let name = (!name.is_empty()).then(|| name.replace('#', &(i + 1).to_string()));
        Vec::from_iter(name.into_iter().chain((0..N).filter_map(|j| cell(i, j)))).join(mark)
    };
    generate("", N, line)
}

fn header(mark: &str, name: &str, columns: impl Iterator<Item = usize>) -> String {
    Vec::from_iter(columns.map(|j| name.replace('#', &(j + 1).to_string()))).join(mark) + "\n"
}

fn named(entry: impl Fn(usize, usize) -> f64) -> String {
    format!(
        ",{}{}",
        header(",", "s#", 0..N),
        lines(",", "s#", |i, j| Some(entry(i, j).to_string()))
    )
}

#[track_caller]
fn assert_distances(file: &str) {
    let table = read(file);
    assert_eq!(table.inspect().holds, Holds::Distance, "{file}");
    assert_eq!(table.distances().unwrap().data, full(distance), "{file}");
}

#[test]
fn every_triangle_gives_the_whole_matrix() {
    let parts: [fn(usize, usize) -> bool; 5] =
        [|_, _| true, |i, j| j <= i, |i, j| j < i, |i, j| j >= i, |i, j| j > i];
    for part in parts {
        for (mark, padding) in [
            (" ", None),
            ("\t", None),
            (",", None),
            (",", Some("")),
            (";", Some("NA")),
            (",", Some("0")),
        ] {
            let cell =
                |i, j| part(i, j).then(|| distance(i, j).to_string()).or(padding.map(String::from));
            let names = header(mark, "s#", 0..N);
            assert_distances(&lines(mark, "", cell));
            assert_distances(&lines(mark, "s#", cell));
            assert_distances(&format!("{names}{}", lines(mark, "", cell)));
            assert_distances(&format!("{mark}{names}{}", lines(mark, "s#", cell)));
            assert_distances(&format!("# in km\ntown{mark}{names}{}", lines(mark, "s#", cell)));
            if padding.is_none() {
                assert_distances(&format!("  {N}\n{}", lines(mark, "Taxon no#  ", cell)));
            }
        }
    }
}

#[test]
fn r_and_phylip_are_read_as_they_print() {
    for name in ["s#", "#"] {
        let lower = lines("  ", name, |i, j| (j < i).then(|| distance(i, j).to_string()));
        let (_, rows) = lower.split_once('\n').unwrap();
        let file = format!("   {}{rows}", header("  ", name, 0..N - 1));
        assert_distances(&file);
        assert_eq!(read(&file).cell(0, 0), name.replace('#', "1"));
    }
    let wrapped = |i, j| Some(format!("{}{}", if j == 4 { "\n " } else { "" }, distance(i, j)));
    assert_distances(&format!("{N}\n{}", lines(" ", "taxon#", wrapped)));
}

#[test]
fn columns_are_matched_to_the_rows_by_name() {
    let order = [3, 0, 6, 1, 5, 2, 4];
    let cell = |i, j: usize| Some(distance(i, order[j]).to_string());
    for (row, column) in [("s#", "s#"), ("site #", "site.#"), ("#0", "X#0"), ("#01", "#01")] {
        let file = format!(",{}{}", header(",", column, order.into_iter()), lines(",", row, cell));
        assert_distances(&file);
        assert_contains(&read(&file).distances().unwrap().warnings[0], "matched to them by name");
    }
    let file = format!(",{}{}", header(",", "s#", order.into_iter()), lines(",", "s#", cell));
    let error = read(file.replacen("s7", "t7", 1)).affinity().unwrap_err();
    assert_contains(&error.to_string(), "\"s7\" on line 8 has no column");
    let others = read(named(distance).replacen("s7", "t7", 1)).distances().unwrap();
    assert_contains(&others.warnings[0], "by position");
}

#[test]
fn similarities_are_told_from_distances_whatever_their_diagonal() {
    let near = |i, j| 1.0 / (1.0 + distance(i, j));
    let hollow = |i, j| if i == j { 0.0 } else { near(i, j) };
    let adjacent = |i, j| f64::from(i != j && distance(i, j) < 19.0);
    for file in [
        named(near),
        named(hollow),
        named(adjacent),
        named(|i, j| 0.5 * hollow(i, j) + 0.5 * f64::from(i != j)),
    ] {
        let table = read(&file);
        assert_eq!(table.inspect().holds, Holds::Affinity, "{file}");
        assert_contains(&table.warnings_as(Some(Holds::Distance))[0], "(--input affinity)");
    }
    let table = read(named(|i, j| distance(i, j).powi(2)));
    assert_contains(&table.warnings_as(None)[0], "read the table as a matrix of distances");
    assert_eq!(table.holds(Some(Holds::Affinity)), Holds::Affinity);
    assert_contains(&table.warnings_as(Some(Holds::Affinity))[0], "(--input distance)");
    assert_contains(&table.warnings_as(Some(Holds::Points))[0], "(--input distance)");
    assert_contains(&table.edge_list().unwrap_err().to_string(), "(--input distance)");
}

#[test]
fn negative_correlations_are_no_similarity() {
    let correlation = |i, j| 1.0 - distance(i, j) / 16.0;
    let table = read(named(correlation));
    let matrix = table.affinity().unwrap();
    assert_eq!(
        (table.inspect().holds, matrix.data),
        (Holds::Affinity, full(|i, j| correlation(i, j).max(0.0)))
    );
    assert_contains(&matrix.warnings[0], "24 negative correlations");
    assert_contains(&table.distances().unwrap_err().to_string(), "(--input affinity)");
    let error = read(named(|i, j| -distance(i, j))).affinity().unwrap_err();
    assert_contains(&error.to_string(), "line 2 has \"-1.5\" under \"s2\", but");
}

#[test]
fn a_pair_needs_one_distance_and_gets_the_mean_of_two() {
    let error = read(named(distance).replace(",1.5,", ",,")).distances().unwrap_err();
    assert_contains(&error.to_string(), "line 3 has \"\" under \"s1\", but each pair needs");
    let matrix = read(named(distance).replacen(",1.5,", ",2.5,", 1)).distances().unwrap();
    assert_eq!([matrix.data[1], matrix.data[N]], [2.0, 2.0]);
    assert_contains(&matrix.warnings[0], "not symmetric in 1 pair");
}

#[test]
fn square_tables_of_measurements_and_cohorts_are_points() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for most in [2, 5, 1000] {
        let draws: Vec<u32> = (0..N * N).map(|_| random.random_range(0..most)).collect();
        let cell = |i: usize, j: usize| Some(draws[i * N + j].to_string());
        let cohort = |i, j| if i + j < N { cell(i, j) } else { Some(String::new()) };
        for file in [
            lines(",", "", cell),
            format!(",{}{}", header(",", "#", 0..N), lines(",", "#", cell)),
            format!("name,{}{}", header(",", "m#", 0..N), lines(",", "p#", cell)),
            format!("cohort,{}{}", header(",", "m#", 0..N), lines(",", "c#", cohort)),
        ] {
            let table = read(&file);
            assert_eq!(
                (table.inspect().holds, table.inspect().perhaps),
                (Holds::Points, None),
                "{file}"
            );
        }
    }
    let flows = read(named(|i, j| (1 + i * i + 3 * j) as f64));
    assert_eq!(
        (flows.inspect().holds, flows.inspect().perhaps),
        (Holds::Points, Some(Holds::Affinity))
    );
}
