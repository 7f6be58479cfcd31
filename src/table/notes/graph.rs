//! Notes on a table that holds a graph, or appears to.

use std::slice;

use super::Describe;
use crate::table::Holds;
use crate::table::graphs::Detection;
use crate::table::wording::{Style, columns, count, list, numbered};
#[cfg(feature = "table")]
use crate::table::wording::{grouped, quoted};

/// What kind of graph a table was read as, and how its edges or entries were treated.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum GraphNote {
    ReadAsGraph(Detection),
    LooksLikeGraph(Detection),
    UnusedEdgeColumns {
        ends: Vec<String>,
        weights: Option<String>,
        others: Vec<String>,
    },
    FractionsAsNodes,
    /// The two columns may name different kinds of thing, but were read as one kind.
    MergedKinds {
        ends: Vec<String>,
        shared_names: usize,
    },
    /// `noun` is the word for a position in the file, such as "line".
    BlankEnds {
        noun: &'static str,
        lines: Vec<usize>,
    },
    NodesWithoutEdges {
        names: Vec<String>,
    },
    #[cfg(feature = "table")]
    NetworkSheets {
        edges: String,
        nodes: String,
    },
    /// A table about the nodes has a row for `matches` of the `nodes`.
    #[cfg(feature = "table")]
    JoinedNodes {
        column: String,
        matches: usize,
        nodes: usize,
    },
    #[cfg(feature = "table")]
    RepeatedNodes {
        names: Vec<String>,
    },
    NegativeWeights {
        count: usize,
    },
    DistancesAsWeights {
        name: String,
    },
    RepeatedEdges {
        edges: usize,
        has_weights: bool,
    },
    NegativeCorrelations {
        count: usize,
    },
    MissingSimilarities {
        gaps: usize,
    },
    /// `merger` is "larger" or "mean": how the entries (i, j) and (j, i) are combined.
    AsymmetricMatrix {
        pairs: usize,
        merger: &'static str,
    },
    MatchedByName,
    MatchedByPosition,
}

/// What a table holds, in words and as the value of `--input`.
fn name_and_value(holds: Holds) -> (&'static str, &'static str) {
    match holds {
        Holds::Points => ("points", "points"),
        Holds::Affinity => ("a matrix of similarities", "affinity"),
        Holds::Distance => ("a matrix of distances", "distance"),
        Holds::Edges => ("a list of edges", "edges"),
        Holds::Bipartite => ("a two-mode list of edges", "bipartite"),
    }
}

impl Describe for GraphNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        match self {
            Self::ReadAsGraph(Detection { holds, reason, .. }) => {
                let (kind, value) = name_and_value(*holds);
                format!(
                    "read the table as {kind}{}, since {reason}; if that is wrong, say what the \
                     table holds{}",
                    style.flag_with("--input", value),
                    style.flag("--input points")
                )
            }
            Self::LooksLikeGraph(Detection { holds, is_certain, reason }) => {
                let (kind, value) = name_and_value(*holds);
                format!(
                    "the table {} {kind}, since {reason}; to cluster it that way, say that it holds \
                     {kind}{}",
                    if *is_certain { "looks like" } else { "may be" },
                    style.flag_with("--input", value)
                )
            }
            Self::UnusedEdgeColumns { ends, weights, others } => format!(
                "used {} for the ends of the edges and {} for the weights, and ignored {}; you can \
                 change the roles{}",
                columns(ends),
                weights.as_ref().map_or("no column".into(), |name| columns(slice::from_ref(name))),
                columns(others),
                style.flag("--include or --ignore")
            ),
            Self::FractionsAsNodes => format!(
                "the ends of the edges are fractions, which look like measurements; if they are \
                 measurements, say that the table holds points{}",
                style.flag("--input points")
            ),
            Self::MergedKinds { ends, shared_names } => format!(
                "{} have {} in common, and each is read as one node; if the columns name different \
                 kinds of thing, say that the table holds a two-mode list of edges{}",
                columns(ends),
                count(*shared_names, "value"),
                style.flag("--input bipartite")
            ),
            Self::BlankEnds { noun, lines } => format!(
                "one end is missing on {}; such a row names a node but adds no edge",
                numbered(noun, lines)
            ),
            Self::NodesWithoutEdges { names } => format!(
                "left {} without a community, for lack of an edge with a positive weight to \
                 another node: {}",
                count(names.len(), "node"),
                list(names)
            ),
            #[cfg(feature = "table")]
            Self::NetworkSheets { edges, nodes } => format!(
                "read a network, with its edges from the sheet {} and its nodes from the sheet {}; \
                 to read another table, choose its sheet{}",
                quoted(edges),
                quoted(nodes),
                style.flag("--sheet")
            ),
            #[cfg(feature = "table")]
            Self::JoinedNodes { column, matches, nodes } => format!(
                "the table of nodes describes {} of {}, by the names in its {}; to join by another \
                 column, make that column the id{}",
                grouped(*matches),
                count(*nodes, "node"),
                columns(slice::from_ref(column)),
                style.flag("--id")
            ),
            #[cfg(feature = "table")]
            Self::RepeatedNodes { names } => format!(
                "the table of nodes repeats the name of a node in {}, and only each node's first \
                 row is used: {}",
                count(names.len(), "row"),
                list(names)
            ),
            Self::NegativeWeights { count: weights } => format!(
                "read {} as 0, which is no edge; if only the strength of a tie matters, give the \
                 absolute values instead",
                count(*weights, "negative weight")
            ),
            Self::DistancesAsWeights { .. } => format!(
                "read {} as distances, so shorter edges get larger weights; if larger means closer, \
                 say that the table holds similarities{}",
                columns(self.columns()),
                style.flag("--input affinity")
            ),
            Self::RepeatedEdges { edges, has_weights } => format!(
                "the table has {} listed more than once in the same direction; {}",
                count(*edges, "edge"),
                if *has_weights {
                    "each edge gets the largest of its weights"
                } else {
                    "an edge's weight is the number of times that it is listed"
                }
            ),
            Self::NegativeCorrelations { count: values } => format!(
                "read {} as a similarity of 0; if opposites belong together, give the absolute \
                 values instead",
                count(*values, "negative correlation")
            ),
            Self::MissingSimilarities { gaps } => {
                format!("read {} as a similarity of 0", count(*gaps, "gap"))
            }
            Self::AsymmetricMatrix { pairs, merger } => format!(
                "the matrix is not symmetric in {}; the {merger} of each pair's two entries is used",
                count(*pairs, "pair")
            ),
            Self::MatchedByName => {
                "the columns are in a different order from the rows, and were matched to them by \
                 name"
                    .into()
            }
            Self::MatchedByPosition => {
                "the rows and the columns have different names, so they were matched by position"
                    .into()
            }
        }
    }

    fn needs_attention(&self) -> bool {
        #[cfg(feature = "table")]
        if let Self::JoinedNodes { matches, nodes, .. } = self {
            return matches < nodes;
        }
        true
    }

    fn columns(&self) -> &[String] {
        match self {
            Self::UnusedEdgeColumns { others, .. } => others,
            Self::DistancesAsWeights { name } => slice::from_ref(name),
            _ => &[],
        }
    }
}
