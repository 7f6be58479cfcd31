//! The few graphs that are tried on each shape of table.

use crate::Result;
use crate::clustering::GraphKind::{self, Blend, Broad, Density, Local, Narrow, Regional, Wide};
use crate::clustering::Scale;
use crate::clustering::Space::{self, Columns, Components, Directions, Whitened};
use crate::clustering::graph::builder::{GraphBuilder, GraphSpec};
use crate::clustering::space::columns::{Kind, TableShape};
use crate::clustering::space::projection::MOST_COMPONENTS;
use crate::clustering::space::scaling::is_skewed;
use crate::runtime::progress::Progress;

/// A column dominates a wide table if its deviation is this many times the median column's.
const DOMINANT: f64 = 10.0;

pub struct Candidates {
    /// The graphs to try for a given k. The first is the default.
    pub for_given_k: Vec<GraphSpec>,
    /// The graphs on which every k is tried. The first has the smallest neighbourhoods, and so can
    /// show the most clusters.
    pub for_open_k: Vec<GraphSpec>,
    /// The scaling that suits this table, whatever the user set. Partitions are scored in it.
    pub scale: Scale,
}

impl Candidates {
    pub fn new(builder: &mut GraphBuilder, progress: &mut Progress) -> Result<Self> {
        let (plan, scale) = (*builder.plan, suitable_scale(builder, progress)?);
        let own = if builder.rows.ncols() > MOST_COMPONENTS { Components } else { Columns };
        // For a given k, the best single graph has a mean ARI of 0.39 on 63 labelled tables, the
        // best two have 0.42, and these three have 0.43.
        let for_compact_groups = [(Whitened, Blend), (Whitened, Broad), (Directions, Wide)];
        let (for_given_k, for_open_k): (_, &[_]) = match builder.columns.shape {
            TableShape::LowDimensional => (
                [(own, Local), (own, Density), (own, Narrow)],
                &[(own, Local), (own, Density), (own, Broad)],
            ),
            TableShape::Ordinary => (
                for_compact_groups,
                &[(own, Local), (own, Regional), (Directions, Regional), (own, Broad)],
            ),
            TableShape::Wide => (for_compact_groups, &[(Directions, Local), (Directions, Wide)]),
        };

        let given_scale = plan.scale.or(plan.kind.is_explicit().then_some(Scale::Range));
        // A given scale says how the columns themselves are to count, so they are not projected.
        let given_space = plan.space.or(given_scale.map(|_| Columns));
        let allowed = |all: &[(Space, GraphKind)]| {
            let mut specs = Vec::new();
            for &(space, kind) in all {
                let spec = GraphSpec {
                    scale: given_scale.unwrap_or(scale),
                    space: given_space.unwrap_or(space),
                    kind: if plan.kind == GraphKind::Auto { kind } else { plan.kind },
                };
                specs.extend((!specs.contains(&spec)).then_some(spec));
            }
            specs
        };
        let mut for_given_k = allowed(&for_given_k);
        // Balancing and whitening can blur a gap that the columns show as they are, such as the one
        // between a small group and the rest. Among categories, this graph would find their cells.
        if builder.columns.is_ordinary() && builder.columns.categories.is_empty() {
            let plain = allowed(&[(own, Local)])[0];
            let plain = GraphSpec { scale: given_scale.unwrap_or(Scale::Range), ..plain };
            for_given_k.extend((!for_given_k.contains(&plain)).then_some(plain));
        }
        Ok(Self { for_given_k, for_open_k: allowed(for_open_k), scale })
    }
}

/// Balanced, unless the columns are already comparable.
fn suitable_scale(builder: &mut GraphBuilder, progress: &mut Progress) -> Result<Scale> {
    let columns = builder.columns;
    let has_long_tail =
        |c: usize| columns.kinds[c] != Kind::Constant && is_skewed(&builder.rows.column(c));
    Ok(match columns.shape {
        // The range keeps shapes as a plot shows them.
        TableShape::LowDimensional if columns.share_unit => Scale::Range,
        TableShape::LowDimensional if !(0..builder.rows.ncols()).any(has_long_tail) => Scale::Range,
        // Balancing would amplify a pixel that is nearly always blank.
        TableShape::Ordinary if columns.share_range => Scale::Range,
        TableShape::Wide if have_dominant_columns_a_pattern(builder, progress)? => Scale::None,
        _ => Scale::Balanced,
    })
}

/// Whether some of many columns in one unit vary far more than the rest, and vary together, as
/// strongly expressed genes do. Scaling would bury their pattern under the noise of the others.
fn have_dominant_columns_a_pattern(
    builder: &mut GraphBuilder,
    progress: &mut Progress,
) -> Result<bool> {
    let (columns, largest) = (builder.columns, builder.columns.largest_deviation);
    let dominates =
        columns.share_unit && !columns.are_counts && largest >= DOMINANT * columns.median_deviation;
    Ok(dominates
        && !builder.plan.kind.is_explicit()
        && builder.components(Scale::None, progress)?.variances[0] > 2.0 * largest * largest)
}
