//! The forward–backward algorithm: from each token's factors and the factors of the transitions
//! between tags, to the probability of each tag at each token.

use super::TAGS;
use crate::text::pack::linear::add;

/// A value for each tag.
pub type Scores = [f32; TAGS];

#[inline(always)]
pub fn product(a: &Scores, b: &Scores) -> Scores {
    std::array::from_fn(|tag| a[tag] * b[tag])
}

#[inline(always)]
pub fn normalised(values: Scores) -> Scores {
    let eight: [f32; 8] = std::array::from_fn(|at| values[at] + values[at + 8]);
    let four: [f32; 4] = std::array::from_fn(|at| eight[at] + eight[at + 4]);
    let scale = 1.0 / ((four[0] + four[2]) + (four[1] + four[3]));
    // The floor keeps the values out of the denormal numbers, which are very slow.
    values.map(|value| value * scale + 1e-9)
}

/// The vector times the matrix.
#[inline(always)]
pub fn through(vector: &Scores, matrix: &[Scores]) -> Scores {
    let mut sums = [[0.0; TAGS]; 2];
    for tag in 0..TAGS {
        add(&mut sums[tag % 2], &matrix[tag], vector[tag]);
    }
    std::array::from_fn(|tag| sums[0][tag] + sums[1][tag])
}

/// Working space for the forward–backward algorithm over one sentence after another.
pub struct Trellis {
    pub(super) transitions: [Scores; TAGS + 1],
    transposed: [Scores; TAGS],
    pub(super) emissions: Vec<Scores>,
    pub(super) forward: Vec<Scores>,
}

impl Trellis {
    pub(super) fn new(transitions: [Scores; TAGS + 1]) -> Self {
        let transposed =
            std::array::from_fn(|to| std::array::from_fn(|from| transitions[from][to]));
        Self { transitions, transposed, emissions: Vec::new(), forward: Vec::new() }
    }

    /// Calls `visit` for each token from the last to the first, with its position, the probability
    /// of each tag there, and the chance of all from there on given each tag.
    #[inline(always)]
    pub(super) fn run(&mut self, mut visit: impl FnMut(&Self, usize, Scores, &Scores)) {
        self.forward.clear();
        let mut arriving = self.transitions[TAGS];
        for emission in &self.emissions {
            let here = normalised(product(&arriving, emission));
            arriving = through(&here, &self.transitions);
            self.forward.push(here);
        }
        let mut backward = [1.0; TAGS];
        for at in (0..self.emissions.len()).rev() {
            let onward = normalised(product(&backward, &self.emissions[at]));
            visit(self, at, normalised(product(&self.forward[at], &backward)), &onward);
            backward = through(&onward, &self.transposed);
        }
    }
}
