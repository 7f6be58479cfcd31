//! Notes on a table that holds a graph, or seems to.

use std::fmt::{self, Display, Formatter};

use crate::table::Holds;
use crate::table::graphs::Detection;
use crate::table::wording::{columns, count};

/// What a table was taken for, and what became of its edges or entries.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum GraphNote {
    ReadAs(Detection),
    LooksLike(Detection),
    PassedOver { ends: Vec<String>, weights: Option<String>, others: Vec<String> },
    FractionsAsNodes,
    DistancesAsWeights { name: String },
    Repeats { edges: usize, has_weights: bool },
    Negative { count: usize },
    NoSimilarity { gaps: usize },
    Uneven { pairs: usize, merger: &'static str },
    Reordered,
    OtherNames,
}

/// In words, and as the value of `--input`.
fn spelled(holds: Holds) -> (&'static str, &'static str) {
    match holds {
        Holds::Points => ("points", "points"),
        Holds::Affinity => ("a matrix of similarities", "affinity"),
        Holds::Distance => ("a matrix of distances", "distance"),
        Holds::Edges => ("a list of edges", "edges"),
    }
}

impl Display for GraphNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::ReadAs(Detection { holds, reason, .. }) => {
                let (kind, flag) = spelled(*holds);
                write!(
                    f,
                    "read the table as {kind} (--input {flag}), since {reason}; if it is none, say \
                     what the table holds (--input points)"
                )
            }
            Self::LooksLike(Detection { holds, is_certain, reason }) => {
                let (kind, flag) = spelled(*holds);
                write!(
                    f,
                    "the table {} {kind}, since {reason}; to cluster it as one, say that it holds \
                     that (--input {flag})",
                    if *is_certain { "looks like" } else { "may be" }
                )
            }
            Self::PassedOver { ends, weights, others } => write!(
                f,
                "took {} for the ends and {} for the weights, and passed over {}; you can change \
                 the roles (--include or --ignore)",
                columns(ends),
                weights.as_ref().map_or("none".into(), |name| columns(&[name])),
                columns(others)
            ),
            Self::FractionsAsNodes => f.write_str(
                "the ends of the edges are fractions, which look like measurements; if so, say that \
                 the table holds points (--input points)",
            ),
            Self::DistancesAsWeights { name } => write!(
                f,
                "{} is named like a distance, but a larger weight is a closer tie; invert its \
                 numbers, or leave it out (--ignore)",
                columns(&[name])
            ),
            Self::Repeats { edges, has_weights } => write!(
                f,
                "found {} listed more than once in one direction; {}",
                count(*edges, "edge"),
                if *has_weights {
                    "of an edge's weights, the largest counts"
                } else {
                    "an edge's weight is how often it is repeated"
                }
            ),
            Self::Negative { count: values } => write!(
                f,
                "took {} for a similarity of 0; if opposites belong together, give their absolute \
                 values instead",
                count(*values, "negative correlation")
            ),
            Self::NoSimilarity { gaps } => {
                write!(f, "took {} for a similarity of 0", count(*gaps, "gap"))
            }
            Self::Uneven { pairs, merger } => write!(
                f,
                "the matrix is not symmetric in {}; of two entries, the {merger} counts",
                count(*pairs, "pair")
            ),
            Self::Reordered => f.write_str(
                "the columns are in another order than the rows, and were matched to them by name",
            ),
            Self::OtherNames => f.write_str(
                "the rows and the columns have different names, so they were matched by position",
            ),
        }
    }
}

impl super::Describe for GraphNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn columns(&self) -> Vec<String> {
        match self {
            Self::PassedOver { others, .. } => others.clone(),
            Self::DistancesAsWeights { name, .. } => vec![name.clone()],
            _ => Vec::new(),
        }
    }
}
