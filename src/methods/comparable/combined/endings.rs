//! Learns which endings and letter cases go together across the languages, as *-ion* with *-ung*.
//!
//! It counts them over the linked pairs, and scores a new pair by how much more often than by chance
//! its endings co-occur. They stand in for parts of speech, which plain text does not have.

use foldhash::HashMap;

use super::space::Item;
use crate::corpus::{Phrase, Side};
use crate::methods::comparable::sparse::Sparse;
use crate::text::Casing;

/// The last two letters of a form, or the letter case of a word.
pub type Mark = [char; 2];

/// This many of a word's commonest forms lend it their endings.
const FORMS: usize = 4;

/// Added to the observed and the expected number of links.
const ENDING_DAMPING: f32 = 2.0;

/// The distinct marks of a phrase's last word.
pub fn marks(side: &Side, phrase: &Phrase) -> Vec<Mark> {
    let (vocabulary, word) = (side.vocabulary(), phrase.words()[phrase.words().len() - 1]);
    let ending = |&form| {
        let mut letters = vocabulary[form].key.chars().rev();
        [(); 2].map(|()| letters.next().unwrap_or(' '))
    };
    let mut marks: Vec<Mark> = vocabulary.forms(word).iter().take(FORMS).map(ending).collect();
    marks.push([' ', if vocabulary[word].casing == Casing::Capitalised { 'A' } else { 'a' }]);
    marks.sort_unstable();
    marks.dedup();
    marks
}

/// How often the marks of linked words meet.
#[derive(Default)]
pub struct Endings {
    joint: HashMap<[Mark; 2], f32>,
    marginal: [HashMap<Mark, f32>; 2],
    links: f32,
}

impl Endings {
    pub fn new(sources: &[Item], targets: &[Item], links: &[Sparse]) -> Self {
        let mut endings = Self::default();
        for (source, links) in sources.iter().zip(links) {
            for &(target, chance) in links {
                let marks = [&source.marks, &targets[target as usize].marks];
                endings.links += chance;
                for (marginal, marks) in endings.marginal.iter_mut().zip(marks) {
                    marks.iter().for_each(|&mark| *marginal.entry(mark).or_default() += chance);
                }
                for pair in marks[0].iter().flat_map(|&a| marks[1].iter().map(move |&b| [a, b])) {
                    *endings.joint.entry(pair).or_default() += chance;
                }
            }
        }
        endings
    }

    /// How much more often than by chance two items' marks co-occur, from −2 to 2. The source's own
    /// links are left out of the counts.
    pub fn association(
        &self,
        source: &Item,
        source_links: &[(u32, f32)],
        targets: &[Item],
        target: &Item,
    ) -> f32 {
        let mut sum = 0.0;
        for &b in &target.marks {
            let with_mark = source_links
                .iter()
                .filter(|&&(linked, _)| targets[linked as usize].marks.contains(&b));
            let left_out: f32 = with_mark.map(|&(_, chance)| chance).sum();
            let share = self.marginal[1].get(&b).unwrap_or(&0.0) / self.links.max(1.0);
            for &a in &source.marks {
                let seen = (self.joint.get(&[a, b]).unwrap_or(&0.0) - left_out).max(0.0);
                let expected = share * self.marginal[0].get(&a).unwrap_or(&0.0);
                sum += (seen + ENDING_DAMPING) / (seen + expected + 2.0 * ENDING_DAMPING) - 0.5;
            }
        }
        4.0 * sum / (source.marks.len() * target.marks.len()) as f32
    }
}
