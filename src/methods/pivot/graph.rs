//! Lays out a headword's paths as a layered graph, for the window and for SVG.
//!
//! Candidates keep their rank order. Each later word is placed at the weighted mean row of the
//! words that lead to it (the barycentre heuristic), and words that would overlap are then pooled
//! into blocks and spread one row apart.

use super::{Onward, Return};
use crate::methods::Entry;
use crate::text::Lang;

/// What becomes of a path, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Course {
    DeadEnd,
    /// It leads back to the headword, but over a doubtful step.
    Weak,
    Closed,
}

impl Course {
    fn of(step: &Onward) -> Self {
        match step.home() {
            Some(_) => Self::Closed,
            None if step.leads_back() => Self::Weak,
            None => Self::DeadEnd,
        }
    }

    /// What is said of a word or a step whose best path it is.
    pub fn description(self) -> &'static str {
        match self {
            Self::DeadEnd => "a dead end",
            Self::Weak => "on a weak path",
            Self::Closed => "on a closed path",
        }
    }
}

/// The columns of the graph, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Headword,
    Candidate,
    Third,
    Back,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub layer: Layer,
    pub word: String,
    /// Its language, in the layer of the third languages.
    pub language: Option<Lang>,
    /// Its place from the top. Two nodes of a layer are at least 1 apart.
    pub row: f32,
    /// The best of the paths that run through it.
    pub course: Course,
    /// The ranks, from 0, of the candidates whose paths run through it.
    pub candidates: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    /// Indices into the nodes.
    pub from: usize,
    pub to: usize,
    /// From 0 to 1.
    pub score: f32,
    /// The best of the paths that run along it.
    pub course: Course,
    /// Whether it joins the headword to a candidate that was found only over a third language.
    pub indirect: bool,
    /// The ranks of the candidates whose paths run along it.
    pub candidates: Vec<usize>,
}

impl Edge {
    /// Its width in pixels.
    pub fn width(&self) -> f32 {
        0.8 + 4.2 * self.score
    }
}

/// Source → candidates → third languages → source. The headword is the first node.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// The dead ends first, so that the closed paths are drawn over them.
    pub edges: Vec<Edge>,
}

/// The steps worth drawing: those that lead home, and the best one wherever it leads.
fn shown<T>(steps: &[T], leads_home: impl Fn(&T) -> bool) -> impl Iterator<Item = &T> {
    steps
        .iter()
        .enumerate()
        .filter(move |&(rank, step)| rank == 0 || leads_home(step))
        .map(|(_, step)| step)
}

impl Graph {
    /// The graph over `only` one third language, or over all.
    pub fn new(entry: &Entry, only: Option<Lang>) -> Self {
        let mut graph = Self::default();
        let root = graph.node(Layer::Headword, &entry.headword, None);
        for (rank, candidate) in entry.candidates.iter().enumerate() {
            let Some(paths) = &candidate.paths else { continue };
            let witnesses =
                paths.witnesses.iter().filter(|witness| only.is_none_or(|l| l == witness.language));
            let steps = witnesses.clone().flat_map(|witness| &witness.onward);
            let course = steps.map(Course::of).max().unwrap_or(Course::DeadEnd);
            let candidate_node = graph.node(Layer::Candidate, &candidate.target, None);
            graph.join([root, candidate_node], paths.score, course, rank).indirect = paths.indirect;
            for witness in witnesses {
                for step in shown(&witness.onward, Onward::leads_back) {
                    let third = graph.node(Layer::Third, &step.word, Some(witness.language));
                    graph.join([candidate_node, third], step.score, Course::of(step), rank);
                    for end in shown(&step.returns, |end: &Return| end.home) {
                        let word = if end.home { &entry.headword } else { &end.word };
                        let back = graph.node(Layer::Back, word, None);
                        let course = if end.home { Course::of(step) } else { Course::DeadEnd };
                        graph.join([third, back], end.score, course, rank);
                    }
                }
            }
        }
        graph.edges.sort_by_key(|edge| edge.course);
        graph.lay_out();
        graph
    }

    /// The height of the graph in rows.
    pub fn rows(&self) -> f32 {
        self.nodes.iter().map(|node| node.row + 1.0).fold(1.0, f32::max)
    }

    /// A node's word, with its language where the graph has several third ones.
    pub fn label(&self, node: &Node) -> String {
        let several =
            |language| self.nodes.iter().any(|other| other.language.is_some_and(|l| l != language));
        match node.language.filter(|&language| several(language)) {
            Some(language) => format!("{} ({language})", node.word),
            None => node.word.clone(),
        }
    }

    /// The titles of the layers.
    pub fn titles(&self, from: Lang, to: Lang) -> [String; 4] {
        let mut thirds: Vec<_> =
            self.nodes.iter().filter_map(|n| Some(n.language?.name())).collect();
        thirds.sort_unstable();
        thirds.dedup();
        [from.name(), to.name(), thirds.join(", "), format!("Back to {}", from.name())]
    }

    /// What leads to a node and on from it, one step a line.
    pub fn explain(&self, at: usize) -> Vec<String> {
        let step = |edge: &Edge| {
            let [from, to] = [edge.from, edge.to].map(|end| self.label(&self.nodes[end]));
            let kind = match edge {
                Edge { indirect: true, .. } => "found only over the pivot",
                _ => edge.course.description(),
            };
            format!("{from} → {to}: {:.2}, {kind}", edge.score)
        };
        let mut edges: Vec<_> = self.edges.iter().filter(|e| e.from == at || e.to == at).collect();
        edges.sort_by(|a, b| (a.from == at).cmp(&(b.from == at)).then(b.score.total_cmp(&a.score)));
        edges.into_iter().map(step).collect()
    }

    fn node(&mut self, layer: Layer, word: &str, language: Option<Lang>) -> usize {
        let is_it =
            |node: &Node| node.layer == layer && node.word == word && node.language == language;
        self.nodes.iter().position(is_it).unwrap_or_else(|| {
            let (word, candidates) = (word.to_owned(), Vec::new());
            self.nodes.push(Node {
                layer,
                word,
                language,
                row: 0.0,
                course: Course::DeadEnd,
                candidates,
            });
            self.nodes.len() - 1
        })
    }

    fn join(
        &mut self,
        [from, to]: [usize; 2],
        score: f32,
        course: Course,
        rank: usize,
    ) -> &mut Edge {
        for end in [from, to] {
            self.nodes[end].course = self.nodes[end].course.max(course);
            self.nodes[end].candidates.push(rank);
            self.nodes[end].candidates.dedup();
        }
        let known = self.edges.iter().position(|edge| (edge.from, edge.to) == (from, to));
        let at = known.unwrap_or_else(|| {
            self.edges.push(Edge {
                from,
                to,
                score,
                course,
                indirect: false,
                candidates: Vec::new(),
            });
            self.edges.len() - 1
        });
        self.edges[at].course = self.edges[at].course.max(course);
        self.edges[at].candidates.push(rank);
        &mut self.edges[at]
    }

    /// The candidates keep their order, each with room for the words that it is first to lead to.
    /// Every later word goes as near as it can to the weighted mean of those that lead to it.
    fn lay_out(&mut self) {
        let in_layer = |nodes: &[Node], layer| -> Vec<usize> {
            (0..nodes.len()).filter(|&at| nodes[at].layer == layer).collect()
        };
        let mut top = 0.0;
        for at in in_layer(&self.nodes, Layer::Candidate) {
            let rank = self.nodes[at].candidates[0];
            let brings = |layer| {
                self.nodes
                    .iter()
                    .filter(|node| node.layer == layer && node.candidates[0] == rank)
                    .count()
            };
            let height = brings(Layer::Third).max(brings(Layer::Back)).max(1) as f32;
            self.nodes[at].row = top + (height - 1.0) / 2.0;
            top += height;
        }
        self.nodes[0].row = self.nodes.get(1).map_or(0.0, |best| best.row);
        for layer in [Layer::Third, Layer::Back] {
            let ideal_row = |at: usize| {
                // The better candidates pull harder, so that their paths run straight.
                let weight =
                    |edge: &Edge| (edge.score + 0.1) / (1 + edge.candidates[0]).pow(2) as f32;
                let edges = self.edges.iter().filter(|edge| edge.to == at);
                let sum: f32 =
                    edges.clone().map(|edge| weight(edge) * self.nodes[edge.from].row).sum();
                (at, sum / edges.map(weight).sum::<f32>())
            };
            let mut ideal_rows: Vec<_> =
                in_layer(&self.nodes, layer).into_iter().map(ideal_row).collect();
            // Rounding must not part two words that come from the same one.
            ideal_rows.sort_by_key(|(_, row)| (row * 64.0).round() as i64);
            let rows = spread(ideal_rows.iter().map(|&(_, row)| row));
            ideal_rows.iter().zip(rows).for_each(|(&(at, _), row)| self.nodes[at].row = row);
        }
    }
}

/// The rows, from 0 up and 1 apart, that are nearest to the sorted `ideal_rows`: words that would
/// overlap form a block around the mean of their ideal rows.
fn spread(ideal_rows: impl Iterator<Item = f32>) -> Vec<f32> {
    struct Block {
        top: f32,
        size: f32,
    }
    let mut blocks: Vec<Block> = Vec::new();
    for ideal_row in ideal_rows {
        let (mut top, mut size) = (ideal_row, 1.0);
        while let Some(above) = blocks.pop_if(|above| above.top.max(0.0) + above.size > top) {
            top = (above.top * above.size + (top - above.size) * size) / (above.size + size);
            size += above.size;
        }
        blocks.push(Block { top, size });
    }
    let rows =
        |&Block { top, size }: &Block| (0..size as usize).map(move |at| top.max(0.0) + at as f32);
    blocks.iter().flat_map(rows).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::paths::tests::papers_example;
    use super::*;

    #[test]
    fn the_papers_example_shares_its_words_and_marks_its_closed_paths() {
        let entry =
            Entry { headword: "A1".into(), candidates: papers_example(), ..Entry::default() };
        let graph = Graph::new(&entry, None);
        let words = |closed: bool| -> Vec<&str> {
            graph
                .nodes
                .iter()
                .filter(|node| (node.course == Course::Closed) == closed)
                .map(|node| &*node.word)
                .collect()
        };
        assert_eq!(words(true), ["A1", "B2", "C3", "A1", "B3", "C4"]);
        assert_eq!(words(false), ["B1", "C1", "A2", "C2"]);
        let c3 = graph.nodes.iter().position(|node| node.word == "C3").unwrap();
        assert_eq!(graph.explain(c3)[2], "C3 → A1: 0.40, on a closed path");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]
        #[test]
        fn spread_words_never_overlap(mut ideal_rows in prop::collection::vec(0.0f32..12.0, 1..20)) {
            ideal_rows.sort_by(f32::total_cmp);
            let rows = spread(ideal_rows.iter().copied());
            prop_assert!(rows.len() == ideal_rows.len() && rows[0] >= 0.0);
            prop_assert!(rows.windows(2).all(|two| two[1] - two[0] > 0.999), "{rows:?}");
        }
    }
}
