//! How the edges of a graph fall inside and between communities.

use crate::clustering::graph::Graph;

/// The edge weight of each community. An edge counts once at each of its ends.
pub struct Mixing {
    /// The weight of the edges that stay inside the community.
    inside: Vec<f64>,
    /// The sum of its members' degrees.
    volumes: Vec<f64>,
}

impl Mixing {
    pub fn new(graph: &Graph, labels: &[usize], k: usize) -> Self {
        let weights = graph.weights_by_cluster(labels, k).into_iter();
        let (inside, volumes) =
            weights.map(|[inside, leaving]| (inside, inside + leaving + f64::MIN_POSITIVE)).unzip();
        Self { inside, volumes }
    }

    /// The share of a community's edge weight that stays inside the community.
    pub fn inside_share(&self, community: usize) -> f64 {
        (self.inside[community] / self.volumes[community]).min(1.0)
    }

    /// The share of all edge weight that stays inside communities, and the share that would if the
    /// edges joined nodes at random in proportion to their degrees.
    fn observed_and_expected(&self) -> (f64, f64) {
        let total: f64 = self.volumes.iter().sum();
        let expected = self.volumes.iter().map(|volume| (volume / total) * (volume / total)).sum();
        (self.inside.iter().sum::<f64>() / total, expected)
    }

    /// Newman's modularity.
    pub fn modularity(&self) -> f64 {
        let (observed, expected) = self.observed_and_expected();
        observed - expected
    }

    /// The modularity as a share of the most that communities of these volumes can reach, which is
    /// Newman's assortativity coefficient. A small community beside a large one can still reach 1.
    pub fn assortativity(&self) -> f64 {
        let (observed, expected) = self.observed_and_expected();
        (observed - expected) / (1.0 - expected).max(1e-9)
    }

    /// The log-likelihood for each edge that a degree-corrected planted partition gains over a
    /// random graph. Unlike modularity, it keeps rising while small communities are told apart.
    pub fn likelihood_gain(&self) -> f64 {
        let (observed, expected) = self.observed_and_expected();
        let term = |p: f64, q: f64| if p > 0.0 && q > 0.0 { p * libm::log(p / q) } else { 0.0 };
        match observed > expected {
            true => term(observed, expected) + term(1.0 - observed, 1.0 - expected),
            false => 0.0,
        }
    }
}
