//! Removes what stands on a page and is not its text: running heads and feet, page numbers, and
//! the entries of a table of contents.
//!
//! A row in the margin is furniture if it is a page number, or if a page nearby has the same words
//! or the next number at the same height. A head that changes with each section is known by its
//! height, where most other pages have furniture.

use foldhash::HashMap;

use super::fragment::{Fragment, PageText, body_size};

/// The share of the page's height, at its top and at its bottom, in which furniture stands.
const MARGIN: f32 = 0.2;
/// A head or a foot has at most so many rows.
const MOST_ROWS: usize = 3;
/// Left and right pages have heads of their own, so the next two pages each way are compared.
const NEARBY: usize = 2;

/// A row in the margin that a gap sets off from the text.
struct MarginRow {
    /// Its place among the rows of its page.
    index: usize,
    /// Its distance from the nearer edge of the page, which is negative at the bottom.
    height: i32,
    /// Its letters alone.
    words: String,
    /// The numbers that stand apart at its two ends.
    numbers: Vec<usize>,
    is_page_number: bool,
    is_heading: bool,
    text: String,
}

/// Removes the furniture, and gives the numbers of the pages that had a table of contents.
pub fn remove(pages: &mut [PageText], leading: f32) -> Vec<usize> {
    let size = body_size(pages);
    let margins: Vec<_> = pages.iter().map(|page| margin_rows(page, size, leading)).collect();
    let recurs = |page: usize, row: &MarginRow| {
        let nearby = page.saturating_sub(NEARBY)..margins.len().min(page + NEARBY + 1);
        nearby.filter(|&other| other != page).any(|other| {
            margins[other].iter().filter(|it| it.height.abs_diff(row.height) <= 2).any(|it| {
                let counts_on =
                    |number: &usize| it.numbers.iter().any(|n| n + page == number + other);
                match row.is_heading {
                    true => it.text == row.text,
                    false => it.words == row.words || row.numbers.iter().any(counts_on),
                }
            })
        })
    };
    // For each height, the rows that are plainly furniture less those that are not.
    let mut votes: HashMap<i32, i32> = HashMap::default();
    let mut is_plain: Vec<Vec<bool>> = Vec::new();
    for (page, rows) in margins.iter().enumerate() {
        is_plain.push(rows.iter().map(|row| row.is_page_number || recurs(page, row)).collect());
        for (row, &is_plain) in rows.iter().zip(&is_plain[page]) {
            *votes.entry(row.height).or_default() += if is_plain { 1 } else { -1 };
        }
    }
    // Slides and forms may repeat all that they say.
    let is_furniture = |page: usize, at: usize| {
        let row = &margins[page][at];
        is_plain[page][at] || votes[&row.height] > 0 && !row.is_heading
    };
    let removed: Vec<Vec<usize>> = (0..pages.len())
        .map(|page| {
            let found = (0..margins[page].len()).filter(|&at| is_furniture(page, at));
            found.map(|at| margins[page][at].index).collect()
        })
        .collect();
    let leaves_text = pages.iter().zip(&removed).any(|(page, rows)| page.rows.len() > rows.len());
    let (count, mut contents) = (pages.len(), Vec::new());
    for (at, (page, removed)) in pages.iter_mut().zip(removed).enumerate() {
        let mut indices = 0..;
        page.rows
            .retain(|_| indices.next().is_some_and(|it| !(leaves_text && removed.contains(&it))));
        if remove_contents(&mut page.rows, count) {
            contents.push(at + 1);
        }
    }
    contents
}

fn text_of(row: &[Fragment]) -> String {
    row.iter().map(|fragment| &*fragment.text).collect::<Vec<_>>().join(" ")
}

fn margin_rows(page: &PageText, body_size: f32, leading: f32) -> Vec<MarginRow> {
    let (rows, margin) = (&page.rows, MARGIN * (page.bottom - page.top));
    let baseline = |index: usize| rows[index][0].baseline;
    let mut found: Vec<MarginRow> = Vec::new();
    for is_top in [true, false] {
        let inwards = |step: usize| if is_top { step } else { rows.len() - 1 - step };
        let height = |index| baseline(index) - if is_top { page.top } else { page.bottom };
        let in_margin = (0..rows.len().min(MOST_ROWS))
            .take_while(|&step| height(inwards(step)).abs() < margin)
            .count();
        let is_set_off = |step: &usize| {
            step + 1 == rows.len()
                || (baseline(inwards(step + 1)) - baseline(inwards(*step))).abs()
                    > (1.3 * leading).min(leading + 0.4) * body_size
        };
        let set_off = (0..in_margin).find(is_set_off).map_or(0, |step| step + 1);
        for step in 0..in_margin {
            let (index, text) = (inwards(step), text_of(&rows[inwards(step)]));
            let is_heading = rows[index].iter().any(|it| it.size > 1.15 * body_size);
            let is_page_number = is_page_number(&text) && (step < set_off.max(1) || !is_top);
            // A foot may have a gap between its rows, but under a head a gap starts the text.
            let is_of_foot = !is_top && step == set_off && is_set_off(&step) && rows.len() > 8;
            let ends = [rows[index].first(), rows[index].last()];
            if step < set_off || is_page_number && step == 0 || is_of_foot {
                found.push(MarginRow {
                    index,
                    height: height(index).round() as i32,
                    words: text.chars().filter(|c| c.is_alphabetic()).collect(),
                    numbers: ends
                        .iter()
                        .filter_map(|end| page_number((*end)?.text.trim()))
                        .collect(),
                    is_page_number,
                    is_heading,
                    text,
                });
            }
        }
    }
    found
}

/// The value of `12` or `xii`.
fn page_number(word: &str) -> Option<usize> {
    if word.len() <= 4 && word.bytes().all(|byte| byte.is_ascii_digit()) {
        return word.parse().ok();
    }
    const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    let units = word.trim_start_matches('x');
    let value = 10 * (word.len() - units.len()) + UNITS.iter().position(|it| *it == units)?;
    (1..50).contains(&value).then_some(value)
}

/// Whether a row is no more than `12`, `– xii –`, `3 / 40` or `Page 3 of 40`.
fn is_page_number(text: &str) -> bool {
    const WORDS: &str = "page p seite s página pagina pág strona strana sida side sivu oldal sayfa \
                         стр страница of von de sur di van z av af из";
    let text = text.to_lowercase().replace(['第', '页', '頁', '共'], " ");
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let (numbers, others): (Vec<_>, Vec<_>) = words.partition(|word| page_number(word).is_some());
    (1..=2).contains(&numbers.len())
        && others.iter().all(|word| WORDS.split_whitespace().any(|known| known == *word))
}

/// A row that ends in a page number which a gap or dots set off from its title.
struct Entry {
    row: usize,
    page: usize,
    has_leader: bool,
}

fn entry(index: usize, row: &[Fragment]) -> Option<Entry> {
    let text = text_of(row);
    let is_dot = |c: char| matches!(c, '.' | '·' | '…' | '․' | '_' | '．');
    let title = text.trim_end_matches(|c: char| c.is_ascii_digit() || "ivx".contains(c));
    let number = &text[title.len()..];
    let leader = &title[title.trim_end_matches(|c| is_dot(c) || c == ' ').len()..];
    let has_leader = leader.matches(is_dot).count() + 2 * leader.matches('…').count() >= 4;
    let stands_apart = (2..=3).contains(&row.len()) && row[row.len() - 1].text == number;
    // Front matter, with its Roman numbers, comes before page 1.
    let page = page_number(number).map(|_| number.parse().unwrap_or(0))?;
    ((has_leader || stands_apart) && title.contains(char::is_alphabetic)).then_some(Entry {
        row: index,
        page,
        has_leader,
    })
}

/// Removes a table of contents: rows that end in rising page numbers. Says whether there was one.
fn remove_contents(rows: &mut Vec<Vec<Fragment>>, page_count: usize) -> bool {
    let entries: Vec<_> = rows.iter().enumerate().filter_map(|(at, row)| entry(at, row)).collect();
    // A title may take up to three rows.
    let lists = entries.chunk_by(|a, b| b.row - a.row <= 3);
    let Some(list) = lists.max_by_key(|list| list.len()) else { return false };
    let (first, last) = (list[0].row, list[list.len() - 1].row);
    let leaders = list.iter().filter(|entry| entry.has_leader).count();
    let falls = list.windows(2).filter(|two| two[1].page < two[0].page).count();
    // Without dots it could be a table of amounts, so it must fill the page and fit the document.
    let fits = list.len() >= 4
        && 2 * list.len() >= rows.len()
        && list.iter().all(|entry| entry.page <= page_count)
        && list[0].page < list[list.len() - 1].page;
    if !(leaders >= 2 || fits) || falls * 8 > list.len() {
        return false;
    }
    let is_title = |row: &[Fragment]| {
        let text = text_of(row);
        text.split(' ').count() <= 4 && !text.ends_with(['.', '!', '?'])
    };
    let has_title = first > 0 && is_title(&rows[first - 1]);
    rows.drain(first - usize::from(has_title)..=last);
    true
}
