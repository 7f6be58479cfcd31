//! Kume and Yamada's variable smoothing algorithm.
//!
//! It minimises `h(x) + g(G(x))` over the points `x = F(y)`, where `h` and `G` are smooth, `g` is
//! a weakly convex [`Penalty`](crate::penalty::Penalty) and `F` is a
//! [`Parametrization`](crate::parametrization::Parametrization). Iteration `n` replaces `g` by its
//! Moreau envelope with parameter `μₙ`, takes one descent step, and lets `μₙ` shrink.

mod composite;
mod gradient_check;
mod iterate;
mod problem;
mod rules;
mod settings;
mod solver;
mod stop;

pub use composite::{Composite, Identity, Mapping, Smooth, Zero};
pub use gradient_check::check_gradient;
pub use problem::{Evaluation, Problem};
pub use settings::{Settings, StepRule};
pub use solver::{Solver, Step};
pub use stop::StopReason;
