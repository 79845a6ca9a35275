//! Puts the lines of a page in reading order.
//!
//! The page is first cut at each gutter that has columns of prose on both sides, as in the XY-cut
//! of Nagy and Seth. Within the regions that remain, the order of drawing is followed, as it keeps
//! the lines of a table's cell together. It gives *blocks* of lines that stand below each other,
//! and a block that was drawn out of turn is moved to its place.

use super::fragment::{self, Fragment, PageText};

/// A gutter is at least so many ems wide, and a column of prose at least so many.
const LEAST_GUTTER: f32 = 0.7;
const LEAST_COLUMN: f32 = 9.0;
/// These bound the work on a page that is a map or a chart, and no text.
const MOST_CUTS: usize = 12;
const MOST_GUTTERS_TRIED: usize = 12;
const MOST_MOVES: usize = 200;

/// A line of text in its block.
pub struct Line {
    pub fragment: Fragment,
    /// The edges of the block that it is in.
    pub block_left: f32,
    pub block_right: f32,
    pub start: Start,
}

/// What starts with a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Nothing,
    Block,
    /// A column, or the page.
    Column,
}

pub fn lines_in_reading_order(page: PageText) -> Vec<Line> {
    let (mut regions, mut lines) = (Vec::new(), Vec::new());
    cut(page.rows.into_iter().flatten().collect(), 0, &mut regions);
    for region in regions {
        let mut start = Start::Column;
        for block in blocks(region) {
            // A few lines, such as those of code, may run over the edge.
            let mut rights: Vec<f32> = block.lines.iter().map(|line| line.right).collect();
            rights.sort_by(f32::total_cmp);
            let block_right = rights[rights.len() - 1 - rights.len() / 12];
            for fragment in block.lines {
                lines.push(Line { fragment, block_left: block.left, block_right, start });
                start = Start::Nothing;
            }
            start = Start::Block;
        }
    }
    lines
}

/// The fragments between two heights that a gutter parts into columns.
struct Columns {
    top: f32,
    bottom: f32,
    gutter: f32,
}

/// Cuts `fragments`, which are in rows from the top, into regions in reading order.
fn cut(fragments: Vec<Fragment>, depth: usize, regions: &mut Vec<Vec<Fragment>>) {
    let Some(columns) = find_columns(&fragments).filter(|_| depth < MOST_CUTS) else {
        return regions.push(fragments);
    };
    let mut parts: [Vec<Fragment>; 4] = Default::default();
    for fragment in fragments {
        let part = match () {
            _ if fragment.baseline < columns.top => 0,
            _ if fragment.baseline > columns.bottom => 3,
            _ if fragment.left < columns.gutter => 1,
            _ => 2,
        };
        parts[part].push(fragment);
    }
    parts.into_iter().for_each(|part| cut(part, depth + 1, regions));
}

/// Tries the places at which several long lines start, from the left.
fn find_columns(fragments: &[Fragment]) -> Option<Columns> {
    let mut long: Vec<_> = fragments.iter().filter(|it| it.width() > 6.0 * it.size).collect();
    long.sort_by(|a, b| a.left.total_cmp(&b.left));
    let leftmost = long.first()?.left;
    let edges = long.chunk_by(|a, b| b.left - a.left < 0.5).filter(|same| same.len() >= 2);
    let edges = edges.map(|same| same[0]).filter(|it| it.left - leftmost > LEAST_COLUMN * it.size);
    edges.take(MOST_GUTTERS_TRIED).find_map(|edge| {
        let gutter = edge.left - 0.5 * LEAST_GUTTER * edge.size;
        let is_clear = |it: &Fragment| (it.left - gutter).max(gutter - it.right) > 0.25 * edge.size;
        let mut strips = fragments.split(|it| !is_clear(it));
        let strip = strips.find(|strip| are_columns(strip, gutter))?;
        // The short last line of a paragraph across the page may stand above the columns.
        let first_right = strip.iter().find(|it| it.left > gutter)?;
        let top = first_right.baseline - 2.0 * first_right.size;
        let baselines = strip.iter().map(|it| it.baseline).filter(|&baseline| baseline >= top);
        let (top, bottom) = baselines.fold((f32::MAX, f32::MIN), |(a, b), y| (a.min(y), b.max(y)));
        Some(Columns { top, bottom, gutter })
    })
}

/// Whether the two sides of a gutter are prose, and not the cells of a table.
fn are_columns(strip: &[Fragment], gutter: f32) -> bool {
    let (left, right): (Vec<_>, Vec<_>) = strip.iter().partition(|it| it.left < gutter);
    let widest = |side: &[&Fragment]| side.iter().map(|it| it.width()).fold(0.0, f32::max);
    let width = widest(&left).max(widest(&right));
    // The lines that nearly fill their column must hold most of the text.
    let is_prose = |side: &[&Fragment], least_lines: usize| {
        let is_full = |it: &&&Fragment| it.width() > (0.6 * width).max(LEAST_COLUMN * it.size);
        let full: Vec<f32> = side.iter().filter(is_full).map(|it| it.width()).collect();
        let all: f32 = side.iter().map(|it| it.width()).sum();
        full.len() >= least_lines && full.iter().sum::<f32>() > 0.6 * all
    };
    if !is_prose(&left, 2) || !is_prose(&right, 1) || right.len() < 2 {
        return false;
    }
    // Columns are drawn one after the other, or else line by line. Cells are drawn in turn.
    let mut drawn: Vec<&Fragment> = strip.iter().collect();
    drawn.sort_by_key(|it| it.order);
    let turns = drawn.chunk_by(|a, b| (a.left < gutter) == (b.left < gutter)).count();
    let goes_on = |it: &&&Fragment| !it.text.ends_with(['.', '!', '?', '。']);
    let is_wrapped = left.iter().any(|it| !it.text.starts_with(char::is_uppercase))
        && 2 * left.iter().filter(goes_on).count() >= left.len();
    turns <= 3 || is_wrapped && 2 * turns >= 3 * left.len().min(right.len())
}

struct Block {
    lines: Vec<Fragment>,
    left: f32,
    right: f32,
}

impl Block {
    fn top(&self) -> f32 {
        self.lines[0].baseline - self.lines[0].size
    }

    fn bottom(&self) -> f32 {
        self.lines[self.lines.len() - 1].baseline
    }

    /// Whether it stands above the other, or beside it on the left.
    fn precedes(&self, other: &Self) -> bool {
        match self.left < other.right && other.left < self.right {
            true => self.bottom() < other.top() + 0.3 * other.lines[0].size,
            false => {
                self.right <= other.left
                    && self.top() < other.bottom()
                    && other.top() < self.bottom()
            }
        }
    }
}

fn blocks(region: Vec<Fragment>) -> Vec<Block> {
    let mut lines = whole_lines(region);
    lines.sort_by_key(|line| line.order);
    put_drop_caps(&mut lines);
    let mut drawn: Vec<Block> = Vec::new();
    for line in lines {
        let continues = |block: &&mut Block| {
            let last = &block.lines[block.lines.len() - 1];
            line.baseline > last.baseline
                && !line.is_level_with(last)
                && line.left < block.right
                && block.left < line.right
        };
        match drawn.last_mut().filter(continues) {
            Some(block) => {
                (block.left, block.right) =
                    (block.left.min(line.left), block.right.max(line.right));
                block.lines.push(line);
            }
            None => drawn.push(Block { left: line.left, right: line.right, lines: vec![line] }),
        }
    }
    let mut sorted: Vec<Block> = Vec::new();
    for block in drawn {
        let passed =
            sorted.iter().rev().take(MOST_MOVES).take_while(|it| block.precedes(it)).count();
        sorted.insert(sorted.len() - passed, block);
    }
    sorted
}

/// Joins the fragments of a row that only a stretched space parts, or that are an item's label and
/// its text. A fragment that starts where one in a row nearby does is a cell, and stays apart.
fn whole_lines(region: Vec<Fragment>) -> Vec<Fragment> {
    let rows = fragment::rows(region);
    let starts: Vec<Vec<f32>> =
        rows.iter().map(|row| row.iter().map(|it| it.left).collect()).collect();
    let mut lines = Vec::new();
    for (at, mut row) in rows.into_iter().enumerate() {
        let is_aligned = |left: f32| {
            let nearby = at.saturating_sub(3)..starts.len().min(at + 4);
            nearby.filter(|&other| other != at).any(|other| {
                let next = starts[other].partition_point(|&start| start < left - 0.2);
                starts[other].get(next).is_some_and(|&start| start < left + 0.2)
            })
        };
        let first = row[0].order;
        row.dedup_by(|next, last| {
            let gap = (next.left - last.right) / last.size.max(next.size);
            let is_label = last.order == first && last.text.len() <= 10 && is_label(&last.text);
            let joins = if is_label { gap < 4.0 } else { gap < 2.0 && !is_aligned(next.left) };
            let joins = joins && last.size < 1.8 * next.size;
            if joins {
                last.append(next, true);
            }
            joins
        });
        lines.extend(row);
    }
    lines
}

/// Whether a word is the bullet or the number of an item or a heading, such as `•`, `2.1` or `b)`.
pub fn is_label(word: &str) -> bool {
    let letters = word.chars().filter(|c| c.is_alphabetic()).count();
    letters == 0 || letters == 1 && word.ends_with(['.', ')'])
}

/// Puts the large first letter of a chapter back on its word.
fn put_drop_caps(lines: &mut Vec<Fragment>) {
    lines.dedup_by(|next, initial| {
        let is_initial = initial.text.chars().count() == 1
            && initial.text.starts_with(char::is_uppercase)
            && initial.size >= 1.8 * next.size
            && (next.left - initial.right).abs() < next.size
            && (0.0..initial.size).contains(&(initial.baseline - next.baseline));
        if is_initial {
            let text = format!("{}{}", initial.text, next.text);
            *initial = Fragment { text, left: initial.left, ..next.clone() };
        }
        is_initial
    });
}
