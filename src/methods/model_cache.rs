//! How a method keeps what it has learnt between runs, without knowing of projects or files.

use super::parallel::alignment::Links;
use crate::{Progress, Result};

/// Holds the trained models of one corpus and one method's settings, each under a name.
pub trait ModelCache: std::fmt::Debug + Send + Sync {
    /// The links of this name. If there are none yet, it keeps those that `train` returns.
    fn links(
        &self,
        name: &str,
        train: &dyn Fn() -> Result<Links>,
        progress: &Progress,
    ) -> Result<Links>;

    /// A model that outlives a change of the text, and checks for itself what of it still holds.
    fn read_growing(&self, _name: &str) -> Option<Vec<u8>> {
        None
    }

    /// Keeps such a model. A failure is only a warning, as the model can be made again.
    fn write_growing(&self, _name: &str, _bytes: &[u8], _progress: &Progress) {}
}
