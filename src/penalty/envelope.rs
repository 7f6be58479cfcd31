//! A penalty and its Moreau envelope at one number, for drawing them.

use super::Penalty;
use crate::error::require;
use crate::{Matrix, Result};

/// The penalty `g(z)`, the `p` that minimises `g(p) + (p − z)² / (2μ)`, and the value of that minimum.
/// Fails unless `mu` is small enough for `p` to be unique.
pub fn envelope_at(penalty: &dyn Penalty, z: f64, mu: f64) -> Result<[f64; 3]> {
    let valid = mu > 0.0 && mu * penalty.modulus() < 1.0;
    require("mu", mu, valid, "positive, and below 1 over the penalty's modulus")?;
    let entry = Matrix::from_element(1, 1, z);
    let prox = penalty.prox(&entry, mu);
    let envelope = penalty.value(&prox) + (z - prox[0]) * (z - prox[0]) / (2.0 * mu);
    Ok([penalty.value(&entry), prox[0], envelope])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::penalty::L1;

    #[test]
    fn the_envelope_of_l1_is_hubers_function() {
        let at = |z| envelope_at(&L1::new(1.0).unwrap(), z, 0.5).unwrap();
        assert_eq!(at(-2.0), [2.0, -1.5, 1.75]);
        assert_eq!(at(0.25), [0.25, 0.0, 0.0625]);
    }
}
