//! Numbers the nodes that the two endpoint columns of an edge list name.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::linear::order;
use crate::table::cell::number::{is_digits, is_text_cell};
use crate::table::wording::quoted;
use crate::table::{Error, Table};

/// How R, pandas, databases and spreadsheets write a missing value in a column of text.
const MISSING_NAMES: [&str; 9] =
    ["NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "None", "NULL", "null"];

/// The contents of the two endpoint columns, with the nodes numbered.
pub struct EdgeEndpoints<'a> {
    /// The node names, in order of first appearance.
    pub nodes: Vec<Cow<'a, str>>,
    /// For each edge, the indices of its two endpoints in `nodes`.
    pub pairs: Vec<[usize; 2]>,
    /// For each edge, its row in the table.
    pub rows: Vec<usize>,
    /// The rows that name only one node, and so hold no edge.
    pub lone_rows: Vec<usize>,
    /// For each node, whether it occurs in the first column and whether in the second.
    pub occurs_in: Vec<[bool; 2]>,
}

#[cfg_attr(
    not(feature = "table"),
    allow(clippy::needless_lifetimes, reason = "`start_with` needs it")
)]
impl<'a> EdgeEndpoints<'a> {
    /// The number of names that occur in both columns.
    pub fn shared_names(&self) -> usize {
        self.count_occurring([true, true])
    }

    fn count_occurring(&self, wanted: [bool; 2]) -> usize {
        self.occurs_in.iter().filter(|&&columns| columns == wanted).count()
    }

    /// The number of distinct names in each column.
    pub fn names_per_column(&self) -> [usize; 2] {
        [0, 1].map(|side| self.occurs_in.iter().filter(|columns| columns[side]).count())
    }

    /// Whether both columns name the same kind of thing: at least half of the nodes in the column
    /// with fewer distinct nodes also occur in the other column.
    pub fn columns_share_nodes(&self) -> bool {
        let unshared = self.count_occurring([true, false]).min(self.count_occurring([false, true]));
        self.shared_names() >= unshared.max(1)
    }

    /// The number of edges whose two ends have the same name.
    pub fn self_loops(&self) -> usize {
        self.pairs.iter().filter(|[from, to]| from == to).count()
    }

    /// For the first edge with each directed pair of nodes, the number of edges with that pair.
    /// Later edges with the same pair get 0.
    pub fn multiplicities(&self) -> Vec<usize> {
        let mut edges = Vec::from_iter(0..self.pairs.len());
        let node_count = self.nodes.len() as f64;
        let key = |&e: &usize| self.pairs[e][0] as f64 * node_count + self.pairs[e][1] as f64;
        order::sort_by(&mut edges, key);
        let mut counts = vec![0; edges.len()];
        for same in edges.chunk_by(|&a, &b| self.pairs[a] == self.pairs[b]) {
            counts[same[0]] = same.len();
        }
        counts
    }

    /// Puts the nodes in ascending order if all their names are integers.
    pub fn sort_integer_names(&mut self) {
        let numbers: Option<Vec<i64>> = self.nodes.iter().map(|node| node.parse().ok()).collect();
        let Some(numbers) = numbers else { return };
        let mut sorted = Vec::from_iter(0..self.nodes.len());
        // Sort by the low 32 bits and then, stably, by the high 32 bits. The sort key is an `f64`,
        // which cannot tell apart the 64-bit ids of social networks.
        order::sort_by(&mut sorted, |&node| f64::from(numbers[node] as u32));
        order::sort_by(&mut sorted, |&node| (numbers[node] >> 32) as f64);
        self.reorder(&sorted);
    }

    /// Puts the `declared` nodes first, in the given order, and adds those that have no edge.
    #[cfg(feature = "table")]
    pub fn start_with(&mut self, declared: impl Iterator<Item = &'a str>) {
        let mut unplaced: HashMap<Cow<str>, usize> = self.nodes.iter().cloned().zip(0..).collect();
        let (mut sorted, with_edges) = (Vec::new(), self.nodes.len());
        for name in declared {
            sorted.push(unplaced.remove(name).unwrap_or_else(|| {
                self.nodes.push(name.into());
                self.occurs_in.push([false; 2]);
                self.nodes.len() - 1
            }));
        }
        sorted.extend((0..with_edges).filter(|&node| unplaced.contains_key(&self.nodes[node])));
        self.reorder(&sorted);
    }

    /// Renumbers the nodes. `sorted` lists every node once, in the new order.
    fn reorder(&mut self, sorted: &[usize]) {
        let mut ranks = vec![0; sorted.len()];
        sorted.iter().enumerate().for_each(|(rank, &node)| ranks[node] = rank);
        self.pairs.iter_mut().for_each(|pair| *pair = pair.map(|node| ranks[node]));
        self.occurs_in = sorted.iter().map(|&node| self.occurs_in[node]).collect();
        self.nodes = sorted.iter().map(|&node| std::mem::take(&mut self.nodes[node])).collect();
    }

    /// Gives each column its own nodes, so that a name in both columns becomes two nodes. The nodes
    /// of the first column come first.
    pub fn separate_columns(&mut self) {
        let (mut nodes, mut occurs_in) = (Vec::new(), Vec::new());
        let mut new_indices = vec![[0; 2]; self.nodes.len()];
        for side in [0, 1] {
            for node in (0..self.nodes.len()).filter(|&node| self.occurs_in[node][side]) {
                new_indices[node][side] = nodes.len();
                nodes.push(self.nodes[node].clone());
                occurs_in.push([side == 0, side == 1]);
            }
        }
        for [from, to] in &mut self.pairs {
            (*from, *to) = (new_indices[*from][0], new_indices[*to][1]);
        }
        (self.nodes, self.occurs_in) = (nodes, occurs_in);
    }
}

impl Table {
    /// Numbers the nodes that the two columns `ends` name. A row with one blank end names a node
    /// without giving it an edge.
    ///
    /// Fails if a row names no node, or if the first end is blank in most rows. Such a table writes
    /// each first end only once, above the rows that belong to it, and would lose most of its edges.
    pub(super) fn endpoints(&self, ends: [usize; 2]) -> Result<EdgeEndpoints<'_>, Error> {
        let (mut by_name, mut nodes, mut occurs_in) = (HashMap::new(), Vec::new(), Vec::new());
        // Most large graphs name their nodes by small integers. Those are looked up in an array,
        // because hashing them would take longer than all the rest of the reading.
        let mut by_integer = vec![None; 2 * self.rows() + 1];
        let (mut pairs, mut rows, mut lone_rows) = (Vec::new(), Vec::new(), Vec::new());
        let mut blank_first_ends = Vec::new();
        let missing_targets = self.missing_targets(ends);
        for row in 0..self.rows() {
            let target = self.node_name(row, ends[1]);
            let target = target.filter(|name| !missing_targets.contains(&&**name));
            let mut pair = [None; 2];
            for (side, node) in [self.node_name(row, ends[0]), target].into_iter().enumerate() {
                let Some(node) = node else { continue };
                let integer = node.parse::<usize>().ok().filter(|_| !node.starts_with(['0', '+']));
                let known = match integer.and_then(|integer| by_integer.get_mut(integer)) {
                    Some(known) => known,
                    None => by_name.entry(node.clone()).or_insert(None),
                };
                let index = *known.get_or_insert_with(|| {
                    nodes.push(node);
                    occurs_in.push([false; 2]);
                    nodes.len() - 1
                });
                (pair[side], occurs_in[index][side]) = (Some(index), true);
            }
            match pair {
                [Some(from), Some(to)] => {
                    pairs.push([from, to]);
                    rows.push(row);
                }
                [None, None] => return Err(self.bad_cell_error(row, ends[0], "name a node")),
                [from, _] => {
                    lone_rows.push(row);
                    blank_first_ends.extend(from.is_none().then_some(row));
                }
            }
        }
        if 2 * blank_first_ends.len() >= self.rows() {
            return Err(self.bad_cell_error(blank_first_ends[0], ends[0], "name a node"));
        } else if pairs.is_empty() {
            return Err(self.bad_cell_error(0, ends[1], "name a node"));
        }
        Ok(EdgeEndpoints { nodes, pairs, rows, lone_rows, occurs_in })
    }

    /// The words that stand for a blank in the second column. A word that the first column has too
    /// is a name, as `NA` is for Namibia.
    fn missing_targets(&self, [from, to]: [usize; 2]) -> Vec<&'static str> {
        if self.values[to].is_written_as_numbers() || self.is_declared_network() {
            return Vec::new();
        }
        let mut words = MISSING_NAMES.to_vec();
        (0..self.rows()).for_each(|row| {
            let name = self.cell_value(row, from);
            words.retain(|word| *word != name);
        });
        words
    }

    /// The node name in a cell, or `None` if it is missing. In a numeric column, `2.0` names the
    /// same node as `2`. A string of digits is kept as written, because a long id would be rounded
    /// if it were converted to a float.
    pub(in crate::table) fn node_name(&self, row: usize, column: usize) -> Option<Cow<'_, str>> {
        if self.is_declared_network() {
            return Some(self.cell(row, column).into());
        }
        let cell = self.cell_value(row, column);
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

    /// The error for a cell that fails to do `what`, such as "name a node".
    pub(super) fn bad_cell_error(&self, row: usize, column: usize, what: &'static str) -> Error {
        Error::BadEdge { line: self.line(row), found: quoted(self.cell(row, column)), what }
    }
}
