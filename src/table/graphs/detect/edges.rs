//! Detects whether a table is an edge list rather than a narrow table of points.

use super::Detection;
use crate::table::Table;
use crate::table::graphs::edge_columns::{EdgeColumns, NameEvidence};
use crate::table::graphs::edges::EdgeEndpoints;
use crate::table::graphs::{Holds, normalise_name};

/// The fewest nodes in a detected graph. With fewer distinct values, two categorical columns can
/// share their values, and differ in every row, by chance.
const MIN_NODES: usize = 6;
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
    let columns = table.edge_columns().ok()?;
    let (is_certain, reason) =
        match columns.ends.map(|end| table.values[end].is_written_as_numbers()) {
            _ if columns.name_evidence != NameEvidence::None => (
                judge_named_columns(table, &columns)?,
                "two columns are named like the ends of edges",
            ),
            _ if columns.others.len() > 1 => return None,
            [false, false] => {
                (judge_text_columns(table, &columns)?, "two columns pair up the same names")
            }
            [true, true] if may_be_node_ids(table, &columns) => {
                (false, "two columns pair up the same whole numbers")
            }
            _ => return None,
        };
    // Lengths used as weights would make long edges the strongest, so the user must confirm.
    let has_lengths = columns.weights.is_some_and(|column| table.is_named_distance(column));
    Some(edges(is_certain && !has_lengths, reason))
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
    let (nodes, rows) = (endpoints.nodes.len(), endpoints.pairs.len());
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
    let (nodes, rows) = (endpoints.nodes.len(), endpoints.pairs.len());
    let is_likely = endpoints.columns_share_nodes() && nodes >= MIN_NODES && nodes <= rows + 1;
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
    endpoints.pairs.iter().any(|[from, to]| from == to)
}

/// Whether there are too many self-loops for a graph: more than 5% of the rows, or any at all if
/// the table has a row for every pair of values. Such a table is a full grid of coordinates.
fn has_many_self_loops(endpoints: &EdgeEndpoints) -> bool {
    let loops = endpoints.pairs.iter().filter(|[from, to]| from == to).count();
    let is_grid =
        endpoints.pairs.len() >= endpoints.nodes.len().saturating_mul(endpoints.nodes.len());
    20 * loops > endpoints.pairs.len() || is_grid && loops > 0
}
