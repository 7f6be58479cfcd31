//! From a table to a data set, and the codes of notes and errors.

use varsmooth::clustering::{Data, Options, cluster};
use varsmooth::table::{Holds, Missing, TableData};
use varsmooth::{Dataset, Note};

use super::support::*;

const DISTANCES: &str = ",a,b,c,d\na,0,1,8,9\nb,1,0,9,8\nc,8,9,0,1\nd,9,8,1,0\n";
const EDGES: &str = "from,to\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\na,b\n";

fn codes(notes: &[Note]) -> Vec<&str> {
    notes.iter().map(|note| note.code).collect()
}

fn two_clusters(dataset: Dataset) -> varsmooth::clustering::Report {
    let mut options = Options::default();
    options.k = Some(2);
    cluster(Data::from_dataset(dataset).unwrap(), &options).unwrap()
}

#[test]
fn points_come_with_their_rows_and_all_notes() {
    let file = "# weather\ntown,rain,sun\nBrest,1.2,4\nLyon,NA,5\nNice,0.7,7.5\n";
    let data = read(file).dataset(None).unwrap();
    assert_eq!((data.holds, data.rows), (Holds::Points, vec![0, 1, 2]));
    assert_eq!(data.filled, [0.0, 0.5, 0.0]);
    let notes = data.dataset.notes();
    assert_eq!(codes(notes), ["skippedLines", "setAside", "gapsFilled"]);
    assert_eq!([&notes[1].columns[..], &notes[2].columns[..]], [["town"], ["rain"]]);

    let data = read_with(file, |options| options.missing = Missing::Drop).dataset(None).unwrap();
    assert_eq!(data.rows, [0, 2]);
    assert_eq!(data.dataset.points().unwrap().as_slice(), [1.2, 0.7, 4.0, 7.5]);
}

#[test]
fn a_matrix_is_read_as_guessed_or_as_the_caller_says() {
    let table = read(DISTANCES);
    let data = table.dataset(Some(Holds::Distance)).unwrap();
    assert_eq!(data.matrix_columns, ["a", "b", "c", "d"]);
    assert!(data.dataset.points().is_none() && data.dataset.encoder().is_none());
    assert_eq!(two_clusters(data.dataset).labels, [0, 0, 1, 1]);
    assert_eq!(table.dataset(None).unwrap().holds, table.inspect().holds);
    let as_points = table.dataset(Some(Holds::Points)).unwrap().dataset;
    assert_eq!(as_points.points().unwrap().shape(), (4, 4));

    let similarities = read(",a,b,c,d\na,9,8,1,0\nb,8,9,0,1\nc,1,0,9,8\nd,0,1,8,9\n");
    let data = similarities.dataset(Some(Holds::Affinity)).unwrap();
    assert_eq!(two_clusters(data.dataset).labels, [0, 0, 1, 1]);
}

#[test]
fn the_rows_of_a_list_of_edges_are_its_nodes() {
    let TableData { holds, dataset, nodes, rows, .. } = read(EDGES).dataset(None).unwrap();
    let nodes = nodes.unwrap();
    assert_eq!(holds, Holds::Edges);
    assert_eq!(rows.iter().map(|&row| nodes.cell(row, 0)).collect::<String>(), "abcdef");
    assert_eq!(codes(dataset.notes()), ["readAsGraph", "repeatedEdges"]);
    assert_eq!(two_clusters(dataset).labels, [0, 0, 0, 1, 1, 1]);
}

#[test]
fn a_doubtful_label_is_kept_apart_from_the_data_set() {
    let named = read(IRIS).dataset(None).unwrap();
    assert_eq!((named.doubtful_label, named.doubtful_classes), (None, None));
    assert!(two_clusters(named.dataset).scores.is_some());

    let unnamed = read(IRIS.split_once('\n').unwrap().1).dataset(None).unwrap();
    assert_eq!(unnamed.doubtful_label.as_deref(), Some("column 5"));
    assert_eq!(unnamed.doubtful_classes, read(IRIS).features().unwrap().labels);
    assert!(two_clusters(unnamed.dataset).scores.is_none());
}

#[test]
fn the_inspection_has_a_note_for_each_warning() {
    for file in [PENGUINS, DISTANCES, EDGES] {
        let table = read(file);
        let whole = table.inspect_dataset();
        assert_eq!(whole.notes, table.dataset(None).unwrap().dataset.notes());
        for inspection in [table.inspect(), &whole] {
            assert!(inspection.notes.iter().map(|note| &note.text).eq(&inspection.warnings));
        }
    }
    assert_eq!(codes(&read("a,b\n1,2\n").inspect_dataset().notes).last(), Some(&"oneRow"));
}

#[test]
fn errors_have_a_code_and_name_their_flag() {
    let error = read(EDGES).dataset(Some(Holds::Distance)).unwrap_err();
    assert_eq!(error.code(), "otherGraph");
    assert!(error.to_string().ends_with("a list of edges (--input edges)"), "{error}");

    let error = read(DISTANCES.replace('1', "-1")).dataset(Some(Holds::Distance)).unwrap_err();
    assert_eq!(error.code(), "negativeDistance");
    assert!(error.to_string().ends_with("similarities (--input affinity)"), "{error}");
}
