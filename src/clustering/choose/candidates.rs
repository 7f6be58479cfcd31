//! The graphs among which a clustering chooses.

use crate::Result;
use crate::clustering::GraphKind;
use crate::clustering::graph::local::{self, Reach};
use crate::clustering::graph::mend::{self, LARGEST_STRAY, Strays};
use crate::clustering::graph::neighbours::{self, Lists};
use crate::clustering::graph::{Graph, refined};
use crate::clustering::plan::GraphPlan;
use crate::clustering::space::denoise;
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;

/// Narrow for thin curves, medium, and wide for overlapping blobs.
const REACHES: [Reach; 3] =
    [Reach { neighbours: 10, scale_rank: 3 }, MEDIUM, Reach { neighbours: 30, scale_rank: 7 }];
pub const MEDIUM: Reach = Reach { neighbours: 10, scale_rank: 7 };
/// Denoised classes are overlapping blobs, whose fine structure is only the grain of the data.
const DENOISED_REACH: Reach = Reach { neighbours: 100, scale_rank: 100 };

/// The nodes of the graphs, as points in one space.
pub struct Space {
    pub points: Cloud,
    lists: Lists,
    pub denoised: bool,
}

/// One graph, before any mending.
pub enum Candidate {
    /// A user's own graph, or the paper's.
    Whole(Graph),
    /// A neighbour graph in one of the spaces, which is built only if it is tried.
    Local { space: usize, reach: Reach },
}

impl Candidate {
    pub fn neighbours(&self) -> Option<usize> {
        match self {
            Self::Whole(_) => None,
            Self::Local { reach, .. } => Some(reach.neighbours),
        }
    }
}

pub struct Candidates {
    spaces: Vec<Space>,
    /// Within a space, from the narrowest to the widest.
    pub all: Vec<Candidate>,
    /// `None` for a user's own graph.
    pub kind: Option<GraphKind>,
    exact: bool,
}

impl Candidates {
    pub fn given(graph: Graph) -> Self {
        Self { spaces: Vec::new(), all: vec![Candidate::Whole(graph)], kind: None, exact: true }
    }

    pub fn new(points: Cloud, plan: &GraphPlan, progress: &mut Progress) -> Result<Self> {
        let mut candidates =
            Self { spaces: Vec::new(), all: Vec::new(), kind: Some(plan.kind), exact: plan.exact };
        let others = points.len() - 1;
        match plan.kind {
            GraphKind::Refined => {
                candidates.all.push(Candidate::Whole(refined::build(&points, progress)?));
            }
            GraphKind::Knn => {
                let reach = Reach { neighbours: plan.neighbours, ..MEDIUM };
                candidates.add(points, &[reach.within(others)], false, progress)?;
            }
            GraphKind::Auto => {
                // A neighbourhood should fit inside a cluster of average size.
                let limit = (points.len() / plan.k.unwrap_or(2)).max(2).min(others);
                let denoised = denoise::components(&points, plan.k, progress)?;
                let mut reaches = REACHES.map(|reach| reach.within(limit)).to_vec();
                reaches.dedup();
                candidates.add(points, &reaches, false, progress)?;
                if let Some(points) = denoised {
                    candidates.add(
                        points,
                        &[DENOISED_REACH.within(limit.div_ceil(2))],
                        true,
                        progress,
                    )?;
                }
            }
        }
        Ok(candidates)
    }

    fn add(
        &mut self,
        points: Cloud,
        reaches: &[Reach],
        denoised: bool,
        progress: &mut Progress,
    ) -> Result<()> {
        let longest = reaches.iter().map(|reach| reach.neighbours).fold(LARGEST_STRAY, usize::max);
        let lists = neighbours::of_each(&points, longest, self.exact, progress)?;
        let space = self.spaces.len();
        self.all.extend(reaches.iter().map(|&reach| Candidate::Local { space, reach }));
        self.spaces.push(Space { points, lists, denoised });
        Ok(())
    }

    pub fn space(&self, candidate: &Candidate) -> Option<&Space> {
        match candidate {
            Candidate::Whole(_) => None,
            Candidate::Local { space, .. } => Some(&self.spaces[*space]),
        }
    }

    pub fn graph(&self, candidate: &Candidate) -> Graph {
        match candidate {
            Candidate::Whole(graph) => graph.clone(),
            Candidate::Local { space, reach } => local::build(&self.spaces[*space].lists, *reach),
        }
    }
}

impl Space {
    /// `graph` with the `groups` attached to their nearest neighbours, and then every stray
    /// component too; and its components. Marks the nodes that were attached.
    pub fn attach(
        &self,
        mut graph: Graph,
        mut groups: Vec<Vec<usize>>,
        strays: &Strays,
        attached: &mut [bool],
    ) -> (Graph, Vec<Vec<usize>>) {
        loop {
            if !groups.is_empty() {
                groups.iter().flatten().for_each(|&node| attached[node] = true);
                graph = mend::attach(graph, &groups, &self.lists);
            }
            let components = graph.components();
            // A lone point has no degree, and so no place in the embedding.
            let is_stray = |group: &&Vec<usize>| strays.is_stray(group) || group.len() == 1;
            groups = components.iter().filter(is_stray).cloned().collect();
            if groups.is_empty() {
                return (graph, components);
            }
        }
    }
}
