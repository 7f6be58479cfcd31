//! Detects whether a table is an edge list rather than a narrow table of points.

use super::Detection;
use crate::table::Table;
use crate::table::graphs::edge_columns::{EdgeColumns, NameEvidence};
use crate::table::graphs::endpoints::EdgeEndpoints;
use crate::table::graphs::id_names::IdNames;
use crate::table::graphs::{Holds, normalise_name};

/// The fewest nodes in a detected graph. With fewer distinct values, two categorical columns can
/// share their values, and differ in every row, by chance.
const MIN_NODES: usize = 6;
/// The fewest rows in a two-mode list that is recognised by its values alone. In a shorter table,
/// two categorical columns can avoid every repeated pair by chance.
const MIN_TWO_MODE_ROWS: usize = 20;
/// Pairs of generic column names, which say no more about two numeric columns than no header does.
const GENERIC_NAMES: [[&str; 2]; 7] = [
    ["column1", "column2"],
    ["v1", "v2"],
    ["x1", "x2"],
    ["0", "1"],
    ["a", "b"],
    ["i", "j"],
    ["u", "v"],
];

/// Returns `None` if the table does not look like an edge list.
pub fn detect(table: &Table) -> Option<Detection> {
    let edges = |is_certain, reason| Detection { holds: Holds::Edges, is_certain, reason };
    if table.is_sparse_matrix() {
        return Some(edges(true, "it is a sparse square matrix"));
    }
    let columns = table.edge_columns(false).ok()?;
    if columns.name_evidence != NameEvidence::None {
        // Columns such as `from_id` and `to_id` cannot be a range, however sparse their ids are.
        let are_ids = || {
            judge_id_columns(table, &columns)
                .is_some_and(|found| found.is_certain && found.holds == Holds::Edges)
        };
        let is_certain = judge_named_columns(table, &columns)? || are_ids();
        return Some(edges(is_certain, "two columns are named like the ends of edges"));
    } else if columns.others.len() > 1 || !columns.ends.iter().all(|&c| table.may_name_nodes(c)) {
        return None;
    } else if let Some(detection) = judge_id_columns(table, &columns) {
        return Some(detection);
    }
    match columns.ends.map(|end| table.values[end].is_written_as_numbers()) {
        [false, false] => judge_text_columns(table, &columns)
            .map(|is_certain| edges(is_certain, "two columns pair up the same names"))
            .or_else(|| judge_two_mode_text(table, &columns)),
        [true, true] if may_be_node_ids(table, &columns) => {
            Some(edges(false, "two columns pair up the same whole numbers"))
        }
        _ => None,
    }
}

/// Judges two columns that are named like ids. Their names and values also decide whether they
/// identify one kind of thing or two.
fn judge_id_columns(table: &Table, columns: &EdgeColumns) -> Option<Detection> {
    let names = table.id_names(columns.ends)?;
    let endpoints = table.endpoints(columns.ends).ok()?;
    let is_text = !table.values[columns.ends[0]].is_written_as_numbers();
    let is_one_mode = match names {
        IdNames::SameKind => true,
        IdNames::DifferentKinds => false,
        // Two separate numberings would pair some number with itself by chance.
        IdNames::Unknown => {
            endpoints.columns_share_nodes() && (is_text || !has_self_loops(&endpoints))
        }
    };
    let has_only_ends = columns.weights.is_none() && columns.others.is_empty();
    // If no id repeats in the first column, each row describes one thing and is not a relation.
    let is_relation = 6 * endpoints.names_per_column()[0] <= 5 * table.rows();
    let is_likely = if is_one_mode {
        endpoints.columns_share_nodes()
            && !has_many_self_loops(&endpoints)
            && (is_relation || has_only_ends)
    } else {
        is_sparse_relation(&endpoints)
    };
    let (holds, reason) = if is_one_mode {
        (Holds::Edges, "two columns pair up the same ids")
    } else {
        (Holds::Bipartite, "two columns pair up the ids of different things")
    };
    let is_certain = columns.other_weight_candidates == 0
        && (columns.has_named_weights || columns.weights.is_none());
    (is_likely && endpoints.nodes.len() >= MIN_NODES).then_some(Detection {
        holds,
        is_certain,
        reason,
    })
}

/// Judges two text columns with different values, such as people and their clubs. Unlike two
/// categorical columns, such a list rarely has the same pair twice.
fn judge_two_mode_text(table: &Table, columns: &EdgeColumns) -> Option<Detection> {
    let endpoints = table.endpoints(columns.ends).ok()?;
    let rows = endpoints.pairs.len();
    let is_likely = columns.others.is_empty()
        && rows >= MIN_TWO_MODE_ROWS
        && !endpoints.columns_share_nodes()
        && is_sparse_relation(&endpoints);
    let repeats =
        is_likely.then(|| endpoints.multiplicities())?.iter().filter(|&&n| n == 0).count();
    (20 * repeats <= rows).then_some(Detection {
        holds: Holds::Bipartite,
        is_certain: repeats == 0 && columns.weights.is_none(),
        reason: "two columns pair up the names of different things",
    })
}

/// Whether the values of both columns repeat, yet at most 70% of the possible pairs occur. A table
/// with nearly every pair is a grid of measurements in long format.
fn is_sparse_relation(endpoints: &EdgeEndpoints) -> bool {
    let counts = endpoints.names_per_column();
    let pairs = || endpoints.multiplicities().iter().filter(|&&count| count > 0).count();
    counts.iter().all(|&count| count >= 3 && 6 * count <= 5 * endpoints.pairs.len()) && {
        let pairs = pairs();
        pairs > counts[0].max(counts[1])
            && pairs as f64 <= 0.7 * counts[0] as f64 * counts[1] as f64
    }
}

/// Judges a table whose two columns are named like endpoints. The names alone are not proof, since
/// "source" and "target" may also be a site and a class.
///
/// Returns `None` if an edge list is unlikely, and otherwise whether it is certain.
fn judge_named_columns(table: &Table, columns: &EdgeColumns) -> Option<bool> {
    let EdgeColumns { name_evidence, weights, has_named_weights, other_weight_candidates, .. } =
        *columns;
    let has_only_edge_data =
        other_weight_candidates == 0 && (has_named_weights || weights.is_none());
    let Ok(endpoints) = table.endpoints(columns.ends) else {
        return has_only_edge_data.then_some(false);
    };
    let (nodes, rows) = (endpoints.nodes.len(), table.rows());
    if !endpoints.columns_share_nodes() {
        // The columns have few values in common, as in a bipartite graph of readers and books.
        let is_narrow =
            has_only_edge_data && columns.others.len() <= usize::from(has_named_weights) * 3;
        let can_be_connected = nodes >= MIN_NODES && nodes <= rows + 1;
        return (is_narrow && can_be_connected)
            .then_some(name_evidence == NameEvidence::Clear && has_named_weights);
    }
    let has_graph_shape = nodes >= MIN_NODES && !has_many_self_loops(&endpoints);
    if name_evidence == NameEvidence::Clear {
        return (has_only_edge_data || has_graph_shape)
            .then_some(other_weight_candidates == 0 || has_named_weights);
    }
    // Numeric "from" and "to" columns may be ranges of years or depths. Unlike node ids, those are
    // not numbered from 0 or 1, and form chains with fewer edges than nodes.
    let is_numbered = columns.ends.iter().any(|&end| table.values[end].is_written_as_numbers());
    let is_network =
        !is_numbered || (is_numbered_densely(table, columns, &endpoints) && rows >= nodes);
    (has_graph_shape || (has_only_edge_data && !has_many_self_loops(&endpoints)))
        .then_some(has_only_edge_data && is_network)
}

/// Judges two text columns whose names say nothing. They must share their values and rarely be
/// equal in a row: the first and second choices in a survey share values too, but often agree.
///
/// Returns `None` if an edge list is unlikely, and otherwise whether it is certain.
fn judge_text_columns(table: &Table, columns: &EdgeColumns) -> Option<bool> {
    let endpoints = table.endpoints(columns.ends).ok()?;
    let (nodes, rows) = (endpoints.nodes.len(), table.rows());
    let is_likely = endpoints.columns_share_nodes()
        && 4 * endpoints.lone_rows.len() <= rows
        && nodes >= MIN_NODES
        && nodes <= rows + 1;
    let has_no_other_meaning = table.body.headings.is_none()
        || (columns.others.is_empty() && (columns.has_named_weights || columns.weights.is_none()));
    (is_likely && !has_many_self_loops(&endpoints) && columns.other_weight_candidates == 0)
        .then_some(has_no_other_meaning && !has_self_loops(&endpoints))
}

/// Whether two numeric columns may be node ids. This is never certain, because points with integer
/// coordinates can look the same.
fn may_be_node_ids(table: &Table, columns: &EdgeColumns) -> bool {
    let names = columns.ends.map(|end| normalise_name(&table.columns()[end].name));
    let has_natural_numbers =
        |&end: &usize| table.values[end].present().all(|n| n >= 0.0 && n.fract() == 0.0);
    let has_generic_names =
        GENERIC_NAMES.iter().any(|pair| *pair == names) || columns.has_named_weights;
    if !has_generic_names || !columns.ends.iter().all(has_natural_numbers) {
        return false;
    }
    let Ok(endpoints) = table.endpoints(columns.ends) else { return false };
    let (nodes, rows) = (endpoints.nodes.len(), endpoints.pairs.len());
    let min_rows =
        if is_numbered_densely(table, columns, &endpoints) { nodes - 1 } else { 2 * nodes };
    // Programs usually list edges sorted by their first node. In any other order, a single
    // self-loop suggests points.
    let is_sorted_edge_list =
        || table.values[columns.ends[0]].numbers.is_sorted() && !has_many_self_loops(&endpoints);
    endpoints.columns_share_nodes()
        && nodes >= MIN_NODES
        && rows >= min_rows
        && (!has_self_loops(&endpoints) || is_sorted_edge_list())
}

/// Whether the node ids cover at least 90% of the integers up to the largest id.
fn is_numbered_densely(table: &Table, columns: &EdgeColumns, endpoints: &EdgeEndpoints) -> bool {
    let numbers = columns.ends.iter().flat_map(|&end| table.values[end].present());
    0.9 * numbers.fold(0.0, f64::max) <= endpoints.nodes.len() as f64
}

fn has_self_loops(endpoints: &EdgeEndpoints) -> bool {
    endpoints.self_loops() > 0
}

/// Whether there are too many self-loops for a graph: more than 5% of the rows, or any at all if
/// the table has a row for every pair of values. Such a table is a full grid of coordinates.
fn has_many_self_loops(endpoints: &EdgeEndpoints) -> bool {
    let loops = endpoints.self_loops();
    let is_grid =
        endpoints.pairs.len() >= endpoints.nodes.len().saturating_mul(endpoints.nodes.len());
    20 * loops > endpoints.pairs.len() || is_grid && loops > 0
}
