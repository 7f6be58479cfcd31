//! Keeps a network's rough spectrum for each τ, since choosing k, choosing τ and the final solution
//! all need them.

use crate::Result;
use crate::clustering::graph::Graph;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::runtime::progress::Progress;

#[derive(Default)]
pub struct Spectra {
    pub taus: Vec<f64>,
    pub spectra: Vec<Spectrum>,
}

impl Spectra {
    pub fn keep(&mut self, tau: f64, spectrum: Spectrum) {
        self.taus.push(tau);
        self.spectra.push(spectrum);
    }

    /// The spectrum of `graph` for `k` clusters. It goes on from the one kept for `tau`, if any.
    pub fn take(
        &mut self,
        graph: &Graph,
        (tau, k): (f64, usize),
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Spectrum> {
        let rough = match self.taus.iter().position(|&kept| kept == tau) {
            Some(position) => {
                self.taus.remove(position);
                self.spectra.remove(position)
            }
            // The way is the same as with a kept spectrum, so naming the chosen τ repeats the result.
            None if accuracy == Accuracy::Fine => {
                Spectrum::regularised(graph, tau, k, Accuracy::Rough, progress)?
            }
            None => return Spectrum::regularised(graph, tau, k, accuracy, progress),
        };
        rough.refined(graph, k, accuracy, progress)
    }
}
