//! Reads an edge list: a table with one edge in each row.

use std::borrow::Cow;
use std::collections::HashMap;

use super::Holds;
use crate::Note;
use crate::linear::order;
use crate::table::cell::number::{is_digits, is_text_cell, trim};
use crate::table::layout::Body;
use crate::table::notes::{GraphNote, texts};
use crate::table::wording::quoted;
use crate::table::{Dialect, Error, Format, ReadOptions, Table};

/// A graph, read from a table with one edge in each row.
#[derive(Debug)]
#[non_exhaustive]
pub struct EdgeList {
    /// A table with one row for each node, whose only column, `node`, has its name. The nodes are
    /// in ascending order if all names are integers, and otherwise in order of first appearance.
    pub nodes: Table,
    /// Each edge as the row indices of its two endpoints in `nodes`, and its weight.
    pub edges: Vec<(usize, usize, f64)>,
    /// Notes on the weights, on repeated edges, and on columns that were not used.
    pub warnings: Vec<String>,
    /// The same notes, with their codes.
    pub(in crate::table) notes: Vec<Note>,
}

/// The contents of the two endpoint columns, with the nodes numbered.
pub struct EdgeEndpoints<'a> {
    /// The node names, in order of first appearance.
    pub nodes: Vec<Cow<'a, str>>,
    /// For each row, the indices of its two endpoints in `nodes`.
    pub pairs: Vec<[usize; 2]>,
}

impl EdgeEndpoints<'_> {
    /// Whether both columns name the same kind of thing: at least half of the nodes in the column
    /// with fewer distinct nodes also occur in the other column.
    pub fn columns_share_nodes(&self) -> bool {
        let mut occurs_in = vec![[false; 2]; self.nodes.len()];
        for &[from, to] in &self.pairs {
            (occurs_in[from][0], occurs_in[to][1]) = (true, true);
        }
        let count =
            |wanted: [bool; 2]| occurs_in.iter().filter(|&&columns| columns == wanted).count();
        count([true, true]) >= count([true, false]).min(count([false, true])).max(1)
    }

    /// For the first row with each directed pair of nodes, the number of rows with that pair. Later
    /// rows with the same pair get 0.
    fn multiplicities(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(0..self.pairs.len());
        let node_count = self.nodes.len() as f64;
        let key = |&row: &usize| self.pairs[row][0] as f64 * node_count + self.pairs[row][1] as f64;
        order::sort_by(&mut rows, key);
        let mut counts = vec![0; rows.len()];
        for same in rows.chunk_by(|&a, &b| self.pairs[a] == self.pairs[b]) {
            counts[same[0]] = same.len();
        }
        counts
    }
}

impl Table {
    /// Reads the table as an edge list.
    ///
    /// The endpoint and weight columns are found by their names. Failing that, the endpoints are
    /// the first two columns, and the weight is the next numeric column. Without a weight column,
    /// an edge's weight is the number of times that it is listed in the same direction.
    ///
    /// # Errors
    ///
    /// If no two columns can be the endpoints, an endpoint is missing, or a weight is not a number.
    /// Negative weights are an error too, unless the weights are correlations.
    pub fn edge_list(&self) -> Result<EdgeList, Error> {
        let columns =
            self.edge_columns().map_err(|error| self.explain_wrong_kind(Holds::Edges, error))?;
        let (endpoints, mut notes) = (self.endpoints(columns.ends)?, Vec::new());
        let name = |&column: &usize| self.columns()[column].name.clone();
        if !columns.others.is_empty() {
            notes.push(GraphNote::UnusedEdgeColumns {
                ends: columns.ends.iter().map(name).collect(),
                weights: columns.weights.as_ref().map(name),
                others: columns.others.iter().map(name).collect(),
            });
        }
        if !columns.ends.iter().all(|&end| self.may_name_nodes(end)) {
            notes.push(GraphNote::FractionsAsNodes);
        }
        let counts = endpoints.multiplicities();
        let repeats = counts.iter().filter(|&&count| count > 1).count();
        if repeats > 0 {
            notes.push(GraphNote::RepeatedEdges {
                edges: repeats,
                has_weights: columns.weights.is_some(),
            });
        }
        let weights = match columns.weights {
            Some(column) => self.weights(column, &mut notes)?,
            None => counts.iter().map(|&count| count as f64).collect(),
        };

        let mut sorted = Vec::from_iter(0..endpoints.nodes.len());
        let numbers: Option<Vec<i64>> =
            endpoints.nodes.iter().map(|node| node.parse().ok()).collect();
        if let Some(numbers) = numbers {
            // Sort by the low 32 bits and then, stably, by the high 32 bits. The sort key is an
            // `f64`, which cannot tell apart the 64-bit ids of social networks.
            order::sort_by(&mut sorted, |&node| f64::from(numbers[node] as u32));
            order::sort_by(&mut sorted, |&node| (numbers[node] >> 32) as f64);
        }
        let mut ranks = vec![0; sorted.len()];
        sorted.iter().enumerate().for_each(|(rank, &node)| ranks[node] = rank);
        let rows = (0..self.rows()).filter(|&row| columns.weights.is_some() || counts[row] > 0);
        let edge = |row: usize| {
            (ranks[endpoints.pairs[row][0]], ranks[endpoints.pairs[row][1]], weights[row])
        };

        let names: Vec<&str> = sorted.iter().map(|&node| &*endpoints.nodes[node]).collect();
        let dialect = Dialect { format: Format::Text, ..self.inspection.dialect.clone() };
        let body = Body::from_column("node", &names)?;
        let nodes =
            Self::new(body, dialect, false, &ReadOptions::default(), self.style, Vec::new())?;
        let notes = self.style.notes(&notes);
        Ok(EdgeList { nodes, edges: rows.map(edge).collect(), warnings: texts(&notes), notes })
    }

    /// Numbers the nodes that the two columns `ends` name. Fails if a cell names no node.
    pub(super) fn endpoints(&self, ends: [usize; 2]) -> Result<EdgeEndpoints<'_>, Error> {
        let (mut by_name, mut nodes, mut pairs) = (HashMap::new(), Vec::new(), Vec::new());
        // Most large graphs name their nodes by small integers. Those are looked up in an array,
        // because hashing them would take longer than all the rest of the reading.
        let mut by_integer = vec![None; 2 * self.rows() + 1];
        for row in 0..self.rows() {
            let mut pair = [0; 2];
            for (index, end) in pair.iter_mut().zip(ends) {
                let node = self
                    .node_name(row, end)
                    .ok_or_else(|| self.bad_cell_error(row, end, "name a node"))?;
                let integer = node.parse::<usize>().ok().filter(|_| !node.starts_with(['0', '+']));
                let known = match integer.and_then(|integer| by_integer.get_mut(integer)) {
                    Some(known) => known,
                    None => by_name.entry(node.clone()).or_insert(None),
                };
                *index = *known.get_or_insert_with(|| {
                    nodes.push(node);
                    nodes.len() - 1
                });
            }
            pairs.push(pair);
        }
        Ok(EdgeEndpoints { nodes, pairs })
    }

    /// The node name in a cell, or `None` if it is missing. In a numeric column, `2.0` names the
    /// same node as `2`. A string of digits is kept as written, because a long id would be rounded
    /// if it were converted to a float.
    fn node_name(&self, row: usize, column: usize) -> Option<Cow<'_, str>> {
        let cell = trim(self.cell(row, column));
        if !self.values[column].is_written_as_numbers() {
            return (!self.inspection.dialect.format.is_empty_text(cell)).then_some(cell.into());
        }
        match self.number(row, column) {
            _ if is_digits(cell) => (!cell.is_empty()).then_some(cell.into()),
            _ if is_text_cell(cell) => Some(cell.into()),
            Some(number) if number.fract() == 0.0 => Some((number + 0.0).to_string().into()),
            number => number.map(|_| cell.into()),
        }
    }

    /// The weight of each row. Negative weights become 0 if the column looks like correlations
    /// (non-integers between −1 and 1), and are an error otherwise.
    fn weights(&self, column: usize, notes: &mut Vec<GraphNote>) -> Result<Vec<f64>, Error> {
        let values = &self.values[column];
        let are_correlations = values.present().all(|weight| weight.abs() <= 1.0)
            && values.present().any(|weight| weight.fract() != 0.0);
        let weight = |row: usize| match self.number(row, column) {
            Some(weight) if weight < 0.0 && !are_correlations => {
                Err(self.bad_cell_error(row, column, "be a weight of 0 or more"))
            }
            Some(weight) if values.answers.is_none() => Ok(weight.max(0.0)),
            _ => Err(self.bad_cell_error(row, column, "be a weight")),
        };
        let negative = values.present().filter(|&weight| weight < 0.0).count();
        notes.extend((negative > 0).then_some(GraphNote::NegativeCorrelations { count: negative }));
        let name = self.columns()[column].name.clone();
        notes.extend(
            self.is_named_distance(column).then_some(GraphNote::DistancesAsWeights { name }),
        );
        (0..self.rows()).map(weight).collect()
    }

    /// The error for a cell that fails to do `what`, such as "name a node".
    fn bad_cell_error(&self, row: usize, column: usize, what: &'static str) -> Error {
        Error::BadEdge { line: self.line(row), found: quoted(self.cell(row, column)), what }
    }
}
