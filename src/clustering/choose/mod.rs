//! Chooses the space, the graph, k and λ, by running the stages on candidates.

pub mod alone;
pub mod candidates;
pub mod count;
mod judge;
mod repeats;
pub mod selection;
pub mod verdict;
pub mod weights;

pub use count::Evidence;
