//! Finds the columns of an edge list that hold the two endpoints and the weight.

use super::normalise_name;
use crate::table::{Error, Role, Table};

/// Pairs of column names that clearly mean the endpoints of an edge.
const CLEAR_ENDPOINT_NAMES: [[&str; 2]; 7] = [
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
];
/// Pairs of column names that may mean endpoints, but may also mean a range or a journey.
const AMBIGUOUS_ENDPOINT_NAMES: [[&str; 2]; 12] = [
    ["from", "to"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["parent", "child"],
    ["head", "tail"],
    ["follower", "followee"],
    ["citing", "cited"],
    ["ego", "alter"],
    ["1", "2"],
    ["a", "b"],
];
/// Words that may precede or follow both endpoint names, as in `FromNodeId` or `protein1`. The
/// first three mean a node beyond doubt, so they make an ambiguous pair clear.
const NODE_WORDS: [&str; 13] = [
    "node",
    "nodeid",
    "vertex",
    "id",
    "name",
    "user",
    "userid",
    "item",
    "gene",
    "protein",
    "interactor",
    "character",
    "author",
];
/// Names of a weight column, in order of preference.
const WEIGHT_NAMES: [&str; 15] = [
    "weight",
    "weights",
    "edgeweight",
    "w",
    "strength",
    "similarity",
    "affinity",
    "correlation",
    "combinedscore",
    "score",
    "rating",
    "value",
    "count",
    "frequency",
    "freq",
];
/// Names of columns that may be numeric but are not weights.
const NON_WEIGHT_NAMES: [&str; 13] = [
    "id",
    "edgeid",
    "suid",
    "key",
    "index",
    "type",
    "label",
    "time",
    "timestamp",
    "ts",
    "date",
    "year",
    "day",
];
/// Names of columns in which a larger value means a weaker connection.
const DISTANCE_NAMES: [&str; 7] =
    ["dist", "dissimilarity", "length", "cost", "km", "miles", "pvalue"];
/// How many leading columns are searched for the endpoints. A wider table is an edge list only if
/// its column names say so.
const MAX_ENDPOINT_COLUMNS: usize = 16;

/// How clearly the names of two columns say that they are the endpoints of edges.
#[derive(Clone, Copy, PartialEq)]
pub enum NameEvidence {
    None,
    Ambiguous,
    Clear,
}

/// The part that each column plays in an edge list.
pub struct EdgeColumns {
    pub ends: [usize; 2],
    pub name_evidence: NameEvidence,
    pub weights: Option<usize>,
    /// Whether the weight column was identified by its name or by the user, rather than guessed.
    pub has_named_weights: bool,
    /// The columns that are neither endpoints nor the weight.
    pub others: Vec<usize>,
    /// How many of `others` are numeric columns that could also have been the weight.
    pub other_weight_candidates: usize,
}

impl Table {
    /// Finds the endpoints by their column names, or else takes the first two columns. Unless the
    /// list `is_two_mode`, the first two columns of a wide table must share their values.
    pub(super) fn edge_columns(&self, is_two_mode: bool) -> Result<EdgeColumns, Error> {
        let mut others = self.graph_columns();
        let indices = (0..others.len().min(MAX_ENDPOINT_COLUMNS))
            .take_while(|&position| self.starts_with_index(&others[position..]))
            .count();
        others.drain(..indices);
        let not_edges = Error::NotEdges { columns: others.len() };
        let (ends, name_evidence) = match self.endpoints_by_name(&others) {
            _ if self.is_declared_network() => ([0, 1], NameEvidence::Clear),
            Some(named) => named,
            None => (
                self.endpoints_by_position(&others, is_two_mode).ok_or(not_edges)?,
                NameEvidence::None,
            ),
        };
        others.retain(|column| !ends.contains(column));
        let names: Vec<String> =
            others.iter().map(|&c| normalise_name(&self.columns()[c].name)).collect();
        let candidates = || others.iter().copied().zip(&names);
        let could_be_weight = |&(column, name): &(usize, &String)| {
            let values = &self.values[column];
            // Temporal networks have a column of Unix timestamps: here, from 1979 to 2065.
            let is_time = || values.present().all(|n| n.fract() == 0.0 && (3e8..3e9).contains(&n));
            let is_index = column == 0 && self.columns()[0].role == Role::Id;
            values.is_written_as_numbers()
                && !is_index
                && !NON_WEIGHT_NAMES.contains(&name.as_str())
                && !is_time()
        };
        let chosen = || others.iter().copied().find(|&column| self.columns()[column].is_chosen);
        let named = |wanted: &&str| {
            let is_usable =
                |column: usize| *wanted == "weight" || self.values[column].is_written_as_numbers();
            candidates().find(|&(column, name)| name == wanted && is_usable(column)).map(|c| c.0)
        };
        let named = chosen().or_else(|| WEIGHT_NAMES.iter().find_map(named));
        let distances = || {
            candidates().filter(could_be_weight).map(|c| c.0).find(|&c| self.is_named_distance(c))
        };
        let named = named.or_else(distances);
        // In a file that declares a network, an attribute with another name is not the weight.
        let guessed = || candidates().find(could_be_weight).filter(|_| !self.is_declared_network());
        let weights = named.or_else(|| guessed().map(|found| found.0));
        let other_weight_candidates =
            candidates().filter(could_be_weight).filter(|c| Some(c.0) != weights).count();
        others.retain(|&column| Some(column) != weights);
        Ok(EdgeColumns {
            ends,
            name_evidence,
            weights,
            has_named_weights: named.is_some(),
            others,
            other_weight_candidates,
        })
    }

    /// The two columns whose names form a known pair of endpoint names.
    fn endpoints_by_name(&self, columns: &[usize]) -> Option<([usize; 2], NameEvidence)> {
        let leading = columns
            .iter()
            .take(MAX_ENDPOINT_COLUMNS)
            .filter(|&&column| self.may_name_nodes(column));
        let names: Vec<(usize, String)> =
            leading.map(|&c| (c, normalise_name(&self.columns()[c].name))).collect();
        let find = |[from, to]: [&str; 2], name_evidence| {
            names.iter().find_map(|(first, name)| {
                let (before, after) = match name.strip_prefix(from) {
                    Some(after) => ("", after),
                    None => (name.strip_suffix(from)?, ""),
                };
                let affix = [before, after].concat();
                let is_known_affix =
                    NODE_WORDS.contains(&affix.as_str()) || (affix.is_empty() && from.len() > 1);
                let wanted = [before, to, after].concat();
                let second = names.iter().find(|(_, other)| is_known_affix && *other == wanted)?.0;
                let is_clear = NODE_WORDS[..3].contains(&affix.as_str());
                Some(([*first, second], if is_clear { NameEvidence::Clear } else { name_evidence }))
            })
        };
        let ambiguous = || {
            AMBIGUOUS_ENDPOINT_NAMES
                .into_iter()
                .find_map(|pair| find(pair, NameEvidence::Ambiguous))
        };
        CLEAR_ENDPOINT_NAMES
            .into_iter()
            .find_map(|pair| find(pair, NameEvidence::Clear))
            .or_else(ambiguous)
    }

    /// Whether the first of these `columns` numbers the rows, as the index of pandas and the row
    /// names of R do. After filtering, sorting or joining, such numbers may be in any order.
    fn starts_with_index(&self, columns: &[usize]) -> bool {
        let (column, values) = (columns[0], &self.values[columns[0]]);
        let are_integers = values.is_written_as_numbers() && self.may_name_nodes(column);
        let next_are_ends = || match *columns {
            [_, from, to, ..] if self.may_name_nodes(from) && self.may_name_nodes(to) => {
                self.endpoints([from, to]).is_ok_and(|ends| ends.columns_share_nodes())
            }
            _ => false,
        };
        let precedes_names =
            || columns.iter().skip(1).take(2).all(|&c| !self.values[c].is_written_as_numbers());
        let Some(headings) = &self.body.headings else {
            return are_integers
                && values.numbers.is_sorted_by(|a, b| a < b)
                && precedes_names()
                && next_are_ends();
        };
        let name = normalise_name(&headings[column]);
        let is_id = self.columns()[column].role == Role::Id;
        let has_two_more =
            || columns.len() > 2 && columns[1..3].iter().all(|&c| self.may_name_nodes(c));
        let is_named_index = match name.as_str() {
            "" | "level0" | "indexlevel0" => true,
            // These may also be an end, as in `index,neighbour,distance`, or a coordinate.
            "index" => has_two_more(),
            "x" => is_id && has_two_more(),
            // readr calls an unnamed first column `...1`.
            _ => name.starts_with("unnamed") || headings[column].starts_with("..."),
        };
        let names_edges = name.is_empty() || name == "edgeid" || (name == "id" && precedes_names());
        (are_integers && is_named_index) || (is_id && names_edges && next_are_ends())
    }

    /// Guesses the endpoints by position.
    fn endpoints_by_position(&self, columns: &[usize], is_two_mode: bool) -> Option<[usize; 2]> {
        let is_text = |column: usize| !self.values[column].is_written_as_numbers();
        let share_nodes =
            |ends| self.endpoints(ends).is_ok_and(|endpoints| endpoints.columns_share_nodes());
        let describes_edges = |column: usize| {
            let name = normalise_name(&self.columns()[column].name);
            name != "id" && [&WEIGHT_NAMES[..], &NON_WEIGHT_NAMES].concat().contains(&name.as_str())
        };
        match *columns {
            [first, from, to, ..]
                if describes_edges(first) && self.id_names([from, to]).is_some() =>
            {
                Some([from, to])
            }
            // Cytoscape's SIF format has the interaction type between the two endpoints.
            [from, kind, to]
                if !is_two_mode
                    && is_text(kind)
                    && !share_nodes([from, kind])
                    && share_nodes([from, to]) =>
            {
                Some([from, to])
            }
            [from, to] | [from, to, _] => Some([from, to]),
            [from, to, ..] if columns.len() <= MAX_ENDPOINT_COLUMNS => {
                let may_be_nodes = self.may_name_nodes(from) && self.may_name_nodes(to);
                let are_ends = || {
                    is_two_mode || self.id_names([from, to]).is_some() || share_nodes([from, to])
                };
                (may_be_nodes && are_ends()).then_some([from, to])
            }
            _ => None,
        }
    }

    /// Whether a column could hold node names, which are text or integers.
    pub(in crate::table) fn may_name_nodes(&self, column: usize) -> bool {
        let values = &self.values[column];
        !values.numeric || values.present().all(|number| number.fract() == 0.0)
    }

    /// Whether a column's name says that a larger value means a weaker connection.
    pub(super) fn is_named_distance(&self, column: usize) -> bool {
        let name = normalise_name(&self.columns()[column].name);
        name.contains("distance") || DISTANCE_NAMES.contains(&name.as_str())
    }
}
