//! Dense linear algebra, point sets and sorting, which several parts of the crate share.

pub mod checks;
pub mod cloud;
pub mod dense;
pub mod eigensolver;
pub mod order;
pub mod pca;
mod products;
pub mod stored_rows;
