//! Reads a table with one edge in each row.

use std::borrow::Cow;
use std::collections::HashMap;

use super::Holds;
use crate::Note;
use crate::linear::order;
use crate::table::layout::Body;
use crate::table::notes::{GraphNote, texts};
use crate::table::number::{is_digits, is_word, trim};
use crate::table::wording::quoted;
use crate::table::{Dialect, Error, Format, ReadOptions, Table};

/// A graph, read from a table with one edge in each row.
#[derive(Debug)]
#[non_exhaustive]
pub struct EdgeList {
    /// A table with one column, `node`, that names each node: in rising order if the names are
    /// numbers, and otherwise in order of first appearance.
    pub nodes: Table,
    /// Each edge's two rows in `nodes`, and its weight.
    pub edges: Vec<(usize, usize, f64)>,
    /// Notes on weights, repeats and columns that were passed over.
    pub warnings: Vec<String>,
    /// The same notes, with their codes.
    pub(in crate::table) notes: Vec<Note>,
}

/// The nodes in order of first appearance, and the two that each row joins.
pub struct Links<'a> {
    pub nodes: Vec<Cow<'a, str>>,
    pub pairs: Vec<[usize; 2]>,
}

impl Links<'_> {
    /// Whether the two ends draw on the same names: half of those at the poorer end do.
    pub fn overlaps(&self) -> bool {
        let mut sides = vec![[false; 2]; self.nodes.len()];
        for &[from, to] in &self.pairs {
            (sides[from][0], sides[to][1]) = (true, true);
        }
        let count = |wanted: [bool; 2]| sides.iter().filter(|&&side| side == wanted).count();
        count([true, true]) >= count([true, false]).min(count([false, true])).max(1)
    }

    /// For each row, how often its pair is listed in that direction; 0 for all but the first.
    fn counts(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(0..self.pairs.len());
        let side = self.nodes.len() as f64;
        let key = |&row: &usize| self.pairs[row][0] as f64 * side + self.pairs[row][1] as f64;
        order::sort_by(&mut rows, key);
        let mut counts = vec![0; rows.len()];
        for same in rows.chunk_by(|&a, &b| self.pairs[a] == self.pairs[b]) {
            counts[same[0]] = same.len();
        }
        counts
    }
}

impl Table {
    /// The table as a list of edges. The ends and the weights are found by their columns' names,
    /// and else are the first two columns and the next one of numbers. Without weights, an edge
    /// weighs as much as it is listed in one direction.
    ///
    /// # Errors
    ///
    /// If no two columns can be the ends, an edge lacks an end, or its weight is no number or is a
    /// negative one that is no correlation.
    pub fn edge_list(&self) -> Result<EdgeList, Error> {
        let columns = self.edge_columns().map_err(|error| self.misfit(Holds::Edges, error))?;
        let (links, mut notes) = (self.links(columns.ends)?, Vec::new());
        let name = |&column: &usize| self.columns()[column].name.clone();
        if !columns.others.is_empty() {
            notes.push(GraphNote::PassedOver {
                ends: columns.ends.iter().map(name).collect(),
                weights: columns.weights.as_ref().map(name),
                others: columns.others.iter().map(name).collect(),
            });
        }
        if !columns.ends.iter().all(|&end| self.may_name_nodes(end)) {
            notes.push(GraphNote::FractionsAsNodes);
        }
        let counts = links.counts();
        let repeats = counts.iter().filter(|&&count| count > 1).count();
        if repeats > 0 {
            notes.push(GraphNote::Repeats {
                edges: repeats,
                has_weights: columns.weights.is_some(),
            });
        }
        let weights = match columns.weights {
            Some(column) => self.weights(column, &mut notes)?,
            None => counts.iter().map(|&count| count as f64).collect(),
        };

        let mut sorted = Vec::from_iter(0..links.nodes.len());
        let numbers: Option<Vec<i64>> = links.nodes.iter().map(|node| node.parse().ok()).collect();
        if let Some(numbers) = numbers {
            // By halves, since a float cannot tell the long ids of social networks apart.
            order::sort_by(&mut sorted, |&node| f64::from(numbers[node] as u32));
            order::sort_by(&mut sorted, |&node| (numbers[node] >> 32) as f64);
        }
        let mut places = vec![0; sorted.len()];
        sorted.iter().enumerate().for_each(|(place, &node)| places[node] = place);
        let rows = (0..self.rows()).filter(|&row| columns.weights.is_some() || counts[row] > 0);
        let edge =
            |row: usize| (places[links.pairs[row][0]], places[links.pairs[row][1]], weights[row]);

        let names: Vec<&str> = sorted.iter().map(|&node| &*links.nodes[node]).collect();
        let dialect = Dialect { format: Format::Text, ..self.inspection.dialect.clone() };
        let body = Body::of_column("node", &names)?;
        let nodes =
            Self::new(body, dialect, false, &ReadOptions::default(), self.style, Vec::new())?;
        let notes = self.style.notes(&notes);
        Ok(EdgeList { nodes, edges: rows.map(edge).collect(), warnings: texts(&notes), notes })
    }

    pub(super) fn links(&self, ends: [usize; 2]) -> Result<Links<'_>, Error> {
        let (mut named, mut nodes, mut pairs) = (HashMap::new(), Vec::new(), Vec::new());
        // Most large graphs count their nodes, and hashing those would take longer than all else.
        let mut counted = vec![None; 2 * self.rows() + 1];
        for row in 0..self.rows() {
            let mut pair = [0; 2];
            for (number, end) in pair.iter_mut().zip(ends) {
                let node =
                    self.node(row, end).ok_or_else(|| self.lacks(row, end, "name a node"))?;
                let count = node.parse::<usize>().ok().filter(|_| !node.starts_with(['0', '+']));
                let known = match count.and_then(|count| counted.get_mut(count)) {
                    Some(known) => known,
                    None => named.entry(node.clone()).or_insert(None),
                };
                *number = *known.get_or_insert_with(|| {
                    nodes.push(node);
                    nodes.len() - 1
                });
            }
            pairs.push(pair);
        }
        Ok(Links { nodes, pairs })
    }

    /// 2.0 is the node 2, but other digits are a name, which no rounding may change.
    fn node(&self, row: usize, column: usize) -> Option<Cow<'_, str>> {
        let cell = trim(self.cell(row, column));
        if !self.values[column].is_in_digits() {
            return (!self.inspection.dialect.format.is_empty_text(cell)).then_some(cell.into());
        }
        match self.number(row, column) {
            _ if is_digits(cell) => (!cell.is_empty()).then_some(cell.into()),
            _ if is_word(cell) => Some(cell.into()),
            Some(number) if number.fract() == 0.0 => Some((number + 0.0).to_string().into()),
            number => number.map(|_| cell.into()),
        }
    }

    fn weights(&self, column: usize, notes: &mut Vec<GraphNote>) -> Result<Vec<f64>, Error> {
        let values = &self.values[column];
        let are_correlations = values.present().all(|weight| weight.abs() <= 1.0)
            && values.present().any(|weight| weight.fract() != 0.0);
        let weight = |row: usize| match self.number(row, column) {
            Some(weight) if weight < 0.0 && !are_correlations => {
                Err(self.lacks(row, column, "be a weight of 0 or more"))
            }
            Some(weight) if values.answers.is_none() => Ok(weight.max(0.0)),
            _ => Err(self.lacks(row, column, "be a weight")),
        };
        let negative = values.present().filter(|&weight| weight < 0.0).count();
        notes.extend((negative > 0).then_some(GraphNote::Negative { count: negative }));
        let name = self.columns()[column].name.clone();
        notes.extend(
            self.is_named_distance(column).then_some(GraphNote::DistancesAsWeights { name }),
        );
        (0..self.rows()).map(weight).collect()
    }

    fn lacks(&self, row: usize, column: usize, what: &'static str) -> Error {
        Error::BadEdge { line: self.line(row), found: quoted(self.cell(row, column)), what }
    }
}
