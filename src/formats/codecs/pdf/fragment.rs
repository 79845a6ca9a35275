//! A stretch of text at its place on a page, and the rows that such fragments form.
//!
//! Places are in points, with text running to the right and lines following downwards, however the
//! page is turned. Distances are mostly compared in *ems*: multiples of the size of the font.

use std::collections::BTreeMap;

use crate::formats::common::hyphenation::needs_space;

/// Why a page that is not blank gives no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Scanned,
    UnnamedGlyphs,
    Damaged,
}

#[derive(Default)]
pub struct PageText {
    /// The text that runs the way most of the page does.
    pub rows: Vec<Vec<Fragment>>,
    /// Where the page starts and ends, in the direction in which its lines follow each other.
    pub top: f32,
    pub bottom: f32,
    pub unreadable: Option<Unreadable>,
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub text: String,
    pub left: f32,
    pub right: f32,
    pub baseline: f32,
    pub size: f32,
    /// Its place in the order in which the page is drawn.
    pub order: usize,
}

impl Fragment {
    pub fn width(&self) -> f32 {
        self.right - self.left
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        (self.baseline - other.baseline).abs() < 0.4 * self.size.max(other.size)
    }

    /// Adds a fragment that stands to its right.
    pub fn append(&mut self, next: &Self, is_spaced: bool) {
        if next.text.len() > self.text.len() {
            (self.size, self.baseline) = (next.size, next.baseline);
        }
        if is_spaced && needs_space(&self.text, &next.text) {
            self.text.push(' ');
        }
        self.text.push_str(&next.text);
        (self.right, self.order) = (self.right.max(next.right), self.order.min(next.order));
    }
}

/// Sorts fragments into rows from the top, each from the left.
pub fn rows(mut fragments: Vec<Fragment>) -> Vec<Vec<Fragment>> {
    fragments.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let mut rows: Vec<Vec<Fragment>> = Vec::new();
    for fragment in fragments {
        match rows.last_mut() {
            Some(row) if fragment.baseline - row[0].baseline < 0.25 * fragment.size => {
                row.push(fragment)
            }
            _ => rows.push(vec![fragment]),
        }
    }
    rows.iter_mut().for_each(|row| row.sort_by(|a, b| a.left.total_cmp(&b.left)));
    rows
}

/// The value that has the most weight, to the nearest `step`. Of equals the least wins.
fn commonest(values: impl Iterator<Item = (f32, usize)>, step: f32) -> Option<f32> {
    let mut weights: BTreeMap<i32, usize> = BTreeMap::new();
    for (value, weight) in values {
        *weights.entry((value / step).round() as i32).or_default() += weight;
    }
    weights
        .into_iter()
        .rev()
        .max_by_key(|(_, weight)| *weight)
        .map(|(steps, _)| steps as f32 * step)
}

/// The size of most of the text.
pub fn body_size(pages: &[PageText]) -> f32 {
    let fragments = pages.iter().flat_map(|page| page.rows.iter().flatten());
    commonest(fragments.map(|it| (it.size, it.text.len())), 0.25).unwrap_or(10.0)
}

/// The usual distance between the lines of a paragraph, in ems. It is measured below the long
/// lines that end in the middle of a sentence.
pub fn usual_leading(pages: &[PageText]) -> f32 {
    let of_page = |page: &PageText| {
        let mut distances = Vec::new();
        for (at, row) in page.rows.iter().enumerate() {
            for line in row.iter().filter(|line| line.width() > 10.0 * line.size).take(4) {
                let below = page.rows[at + 1..].iter().take(4).flat_map(|row| row.iter().take(8));
                let mut below = below.filter(|it| it.left < line.right && it.right > line.left);
                let distance = below.next().map(|next| (next.baseline - line.baseline) / line.size);
                let goes_on = !line.text.ends_with(['.', '!', '?', ':', '。']);
                distances.extend(distance.filter(|ems| goes_on && (0.8..2.6).contains(ems)));
            }
        }
        distances
    };
    commonest(pages.iter().flat_map(of_page).map(|distance| (distance, 1)), 0.05).unwrap_or(1.2)
}
