//! What the user should know about a result. A note becomes a sentence here, and nowhere else.

use std::fmt::{self, Display, Formatter};

use crate::clustering::GraphKind;
use crate::clustering::plan::MOST_CLUSTERS;

/// How many components' sizes are listed.
const LISTED: usize = 12;

#[derive(Clone, Debug, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum Note {
    /// The best k comes first.
    SuggestedK {
        suggestions: Vec<usize>,
        stands_out: bool,
    },
    Longitude {
        column: String,
    },
    SingleColumnsDecide {
        columns: Vec<String>,
    },
    UnrelatedColumns {
        columns: Vec<String>,
    },
    PoorDistanceFit {
        fit: f64,
    },
    TinyCluster {
        rows: usize,
        all: usize,
    },
    Unscaled {
        k: usize,
    },
    AttachedOutliers {
        rows: usize,
    },
    Outliers {
        rows: usize,
    },
    SmallPieces {
        nodes: usize,
        all: usize,
    },
    Components {
        sizes: Vec<usize>,
        k: usize,
        kind: Option<GraphKind>,
    },
    LambdaDestroysStructure {
        lambda: f64,
        advised: f64,
        cut: f64,
        plain_cut: f64,
    },
    LambdaHiddenBySmoothing {
        lambda: f64,
        advised: f64,
    },
    RandomStartUnfinished {
        iterations: usize,
    },
    ColdStartStuck {
        cut: f64,
        plain_cut: f64,
    },
}

impl Note {
    /// The note as the report has it.
    pub fn coded(&self) -> crate::Note {
        let columns = match self {
            Self::Longitude { column } => vec![column.clone()],
            Self::UnrelatedColumns { columns } | Self::SingleColumnsDecide { columns } => {
                columns.clone()
            }
            _ => Vec::new(),
        };
        let is_routine = matches!(
            self,
            Self::SuggestedK { .. }
                | Self::Longitude { .. }
                | Self::Unscaled { .. }
                | Self::AttachedOutliers { .. }
                | Self::Outliers { .. }
        );
        crate::Note {
            code: self.into(),
            text: self.to_string(),
            columns,
            needs_attention: !is_routine,
        }
    }

    /// For points that were made from distances, if they fit those only roughly.
    pub fn poor_distance_fit(fit: f64) -> Option<Self> {
        (fit < 0.9).then_some(Self::PoorDistanceFit { fit })
    }

    /// For clusters of these sizes, if one has under a twentieth of the average.
    pub fn tiny_cluster(sizes: &[usize]) -> Option<Self> {
        let (rows, all) = (*sizes.iter().min()?, sizes.iter().sum::<usize>());
        (20 * rows * sizes.len() < all && rows < 30).then_some(Self::TinyCluster { rows, all })
    }
}

impl Display for Note {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::SuggestedK { suggestions, stands_out: false } => write!(
                out,
                "No k was given, and no k stands out: there may be no groups at all. {} was taken.",
                suggestions[0]
            ),
            Self::SuggestedK { suggestions, .. } => {
                write!(out, "No k was given; the data suggests {}.", suggestions[0])?;
                let others: Vec<String> = suggestions[1..].iter().map(usize::to_string).collect();
                if others.is_empty() {
                    Ok(())
                } else {
                    write!(out, " Also try {}.", others.join(" and "))
                }
            }
            Self::Longitude { column } => write!(
                out,
                "{column} is taken for a longitude, which wraps around: it is cut at its widest gap, \
                 so that places on both sides of the meridian stay together."
            ),
            Self::SingleColumnsDecide { columns } => match &columns[..] {
                [column] => write!(
                    out,
                    "The column {column} alone decides these clusters; the other columns hardly \
                     differ between them."
                ),
                _ => write!(
                    out,
                    "The columns {} each make groups on their own, and are unrelated to each \
                     other. The clusters are their combinations.",
                    columns.join(", ")
                ),
            },
            Self::UnrelatedColumns { columns } => {
                let (names, one) = (columns.join(", "), columns.len() == 1);
                let (noun, verb, it) =
                    if one { ("column", "says", "it") } else { ("columns", "say", "they") };
                write!(
                    out,
                    "The {noun} {names} {verb} nothing about the other columns, so {it} can describe \
                     the clusters but did not make them. To cluster on a column all the same, make it a feature."
                )
            }
            Self::PoorDistanceFit { fit } => write!(
                out,
                "The distances were turned into points, which keep only {:.0}% of their pattern. \
                 Similarities, or a list of edges, are clustered just as they are.",
                100.0 * fit
            ),
            Self::TinyCluster { rows, all } => write!(
                out,
                "A few rows decide one cluster: it has only {rows} of the {all}. If they are outliers, \
                 leave them out and cluster again."
            ),
            Self::Unscaled { k } => write!(
                out,
                "The features are left unscaled: as they are, the rows fall into exactly {k} \
                 separate groups, which scaling would blur."
            ),
            Self::AttachedOutliers { rows } => write!(
                out,
                "{rows} outlying {} attached to the nearest neighbour, so that outliers take no \
                 cluster.",
                if *rows == 1 { "row was" } else { "rows were" }
            ),
            Self::Outliers { rows: 1 } => write!(
                out,
                "1 row lies far from every cluster. It keeps a label, with a confidence of 0."
            ),
            Self::Outliers { rows } => write!(
                out,
                "{rows} rows lie far from every cluster. They keep a label, with a confidence of 0."
            ),
            Self::SmallPieces { nodes, all } => write!(
                out,
                "{nodes} of the {all} nodes {} no community: isolated nodes and small pieces that no edge \
                 joins to the rest of the network are left out.",
                if *nodes == 1 { "belongs to" } else { "belong to" }
            ),
            Self::Components { sizes, k, kind } => {
                let listed: Vec<String> = sizes.iter().take(LISTED).map(usize::to_string).collect();
                let (count, more) = (sizes.len(), if sizes.len() > LISTED { ", …" } else { "" });
                let remedy = match kind {
                    Some(GraphKind::Refined) => "the graph auto, which attaches the small ones",
                    Some(_) => "a knn graph with more neighbours to connect them",
                    None => "clustering each large component on its own",
                };
                let larger_k = if count <= MOST_CLUSTERS {
                    format!("k = {count}, or ")
                } else {
                    String::new()
                };
                write!(
                    out,
                    "The graph falls into {count} separate components (sizes {}{more}), more than \
                     k = {k}, so some share a cluster without any edge between them. Try \
                     {larger_k}{remedy}.",
                    listed.join(", ")
                )
            }
            Self::LambdaDestroysStructure { lambda, advised, cut, plain_cut } => write!(
                out,
                "lambda = {lambda:.1e} is too large: it has destroyed the structure. {:.0}% of a \
                 cluster's edge weight now leaves it, against {:.0}% for plain spectral clustering. \
                 Try {advised:.1e}.",
                100.0 * cut,
                100.0 * plain_cut
            ),
            Self::LambdaHiddenBySmoothing { lambda, advised } => write!(
                out,
                "lambda = {lambda:.1e} is too large: the smoothing still hid most of the penalty \
                 when the run ended, so this is not the minimum for that lambda. Try {advised:.1e}."
            ),
            Self::RandomStartUnfinished { iterations } => write!(
                out,
                "From the random start, the graph's term had not settled after {iterations} \
                 iterations, so these clusters are unfinished. The start \"spectral\" begins where \
                 it would settle."
            ),
            Self::ColdStartStuck { cut, plain_cut } => write!(
                out,
                "The cold start ended in poor clusters: {:.1}% of a cluster's edge weight leaves it, \
                 against {:.1}% for plain spectral clustering. Try the start \"random\", or a \
                 smaller lambda.",
                100.0 * cut,
                100.0 * plain_cut
            ),
        }
    }
}
