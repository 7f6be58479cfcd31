//! A run's objective as callers see it, with the rows of `U` in the table's order.

use super::space::nodes::RowOrder;
use crate::smoothing::{Evaluation, Problem};
use crate::{Matrix, Result};

pub struct InRowOrder<P> {
    pub problem: P,
    pub row_order: RowOrder,
}

impl<P> InRowOrder<P> {
    fn by_node(&self, u: &Matrix) -> Matrix {
        u.select_rows(&self.row_order.places)
    }

    fn in_row_order(&self, at: Evaluation) -> Evaluation {
        Evaluation { gradient: at.gradient.select_rows(&self.row_order.nodes), ..at }
    }
}

impl<P: Problem> Problem for InRowOrder<P> {
    fn modulus(&self) -> f64 {
        self.problem.modulus()
    }

    fn evaluate(&self, u: &Matrix, mu: f64) -> Evaluation {
        self.in_row_order(self.problem.evaluate(&self.by_node(u), mu))
    }

    fn smoothed(&self, u: &Matrix, mu: f64, ceiling: f64) -> f64 {
        self.problem.smoothed(&self.by_node(u), mu, ceiling)
    }

    fn look_ahead(&self, u: &Matrix, mu: f64, next_mu: f64) -> (f64, Evaluation) {
        let (smoothed, next) = self.problem.look_ahead(&self.by_node(u), mu, next_mu);
        (smoothed, self.in_row_order(next))
    }

    fn precision(&self) -> f64 {
        self.problem.precision()
    }

    fn check(&self, u: &Matrix, mu: f64) -> Result<()> {
        self.problem.check(u, mu)
    }
}
