//! Interprets one page, and gathers the glyphs that it draws into rows of fragments.
//!
//! Spaces are mostly not drawn, so they are told from the gaps. What a reader does not see as the
//! page's text is dropped: slanting watermarks, text off the page, invisible text beside visible
//! text, and what a tagged PDF marks as an artifact.

use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_cmap::{BfString, WritingMode};
use hayro_interpret::hayro_syntax::object::{self, Dict};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, BezPath, Point, Rect, Vec2};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, RenderContent, SoftMask, TransformExt, interpret_page,
};
use icu_normalizer::ComposingNormalizerBorrowed;

use super::fragment::{self, Fragment, PageText, Unreadable};
use super::streams;
use crate::formats::common::hyphenation::needs_space;
use crate::formats::io::containment::{contained, escape};
use crate::formats::io::limits;
use crate::{Error, Result};

/// A gap of so many ems is a space, and one of so many parts two fragments.
const SPACE: f32 = 0.15;
const WIDE_GAP: f32 = 0.8;
/// A glyph's own measures are in thousandths of an em.
const UNITS_PER_EM: f64 = 1000.0;
/// Drawing a form or a picture counts as so many glyphs against the budget.
const COST_OF_A_FORM: u64 = 50;
/// So many bytes of a page's contents count as one glyph.
const BYTES_A_GLYPH: u64 = 16;

/// What a file may still draw. Forms that draw each other could otherwise go on for years.
pub struct Budget(u64);

impl Budget {
    pub fn for_file(bytes: usize) -> Self {
        Self(limits::drawn(bytes as u64))
    }

    fn spend(&mut self, amount: u64) {
        self.0 = self.0.checked_sub(amount).unwrap_or_else(|| escape(draws_too_much()));
    }
}

fn draws_too_much() -> Error {
    Error::new("it draws more than the limit for a PDF of its size")
        .with_remedy("Print it to a new PDF, or save its text as docx.")
}

pub fn read_page<'a>(
    page: &Page<'a>,
    cache: &InterpreterCache<'a>,
    budget: &mut Budget,
) -> Result<PageText> {
    let most = (budget.0 + 1).saturating_mul(BYTES_A_GLYPH).min(limits::WHOLE as u64);
    let Some(bytes) = streams::size_of_contents(page, most) else {
        return Ok(PageText { unreadable: Some(Unreadable::Damaged), ..PageText::default() });
    };
    if bytes >= most {
        return Err(draws_too_much());
    }
    let (width, height) = page.render_dimensions();
    let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
    let settings =
        InterpreterSettings { render_content: RenderContent::PAGE, ..Default::default() };
    let transform = page.initial_transform(true).to_kurbo();
    let mut context = Context::new(transform, bounds, cache, page.xref(), settings);
    let mut gatherer = Gatherer {
        bounds,
        budget,
        drawn: Vec::new(),
        marks: Vec::new(),
        has_space: false,
        last_left: 0.0,
        glyphs: 0,
        unnamed: 0,
        picture_area: 0.0,
    };
    // Pages may share their contents, so each is charged for them.
    contained(|| {
        gatherer.budget.spend(bytes / BYTES_A_GLYPH);
        interpret_page(page, &mut context, &mut gatherer);
        Ok(())
    })?;
    Ok(gatherer.finish())
}

/// How text was drawn. Glyphs join one fragment only if they agree in it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Manner {
    /// The quarter turns, clockwise, from text that runs to the right.
    turns: usize,
    is_invisible: bool,
    is_artifact: bool,
}

/// An open sequence of marked content.
struct Mark {
    is_artifact: bool,
    /// The text that its glyphs stand for. The first glyph takes it, and leaves it empty.
    actual_text: Option<String>,
}

struct Gatherer<'b> {
    bounds: Rect,
    budget: &'b mut Budget,
    drawn: Vec<(Manner, Fragment)>,
    marks: Vec<Mark>,
    /// Whether a space was drawn after the last glyph, and where that glyph began.
    has_space: bool,
    last_left: f32,
    glyphs: usize,
    unnamed: usize,
    picture_area: f64,
}

/// The point as it lies when the page is turned back by so many quarter turns.
fn turned(point: Point, turns: usize) -> Point {
    (0..turns).fold(point, |Point { x, y }, _| Point::new(y, -x))
}

/// The quarter turns of a direction, unless it slants.
fn quarter_turns(direction: Vec2) -> Option<usize> {
    let quarters = direction.atan2() / std::f64::consts::FRAC_PI_2;
    ((quarters - quarters.round()).abs() < 0.1).then(|| quarters.round().rem_euclid(4.0) as usize)
}

impl Gatherer<'_> {
    fn text_of(&mut self, glyph: &Glyph<'_>) -> String {
        self.glyphs += 1;
        if let Some(actual) = self.marks.last_mut().and_then(|mark| mark.actual_text.as_mut()) {
            return in_visual_order(std::mem::take(actual));
        }
        let text = match glyph.as_unicode() {
            Some(BfString::Char(c)) if c.is_ascii_graphic() || c == ' ' => return c.into(),
            Some(BfString::Char(c)) => c.into(),
            Some(BfString::String(text)) => text,
            None => '\u{fffd}'.into(),
        };
        let is_unnamed = |c: char| {
            matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{fffd}'..='\u{ffff}')
                || c.is_control() && !c.is_whitespace()
        };
        // Ligatures, the joined forms of Arabic, and radicals that stand for their characters.
        let is_presentation_form = |c: char| matches!(c, '\u{2f00}'..='\u{2fd5}' | '\u{fb00}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}');
        if text.contains(is_unnamed) {
            self.unnamed += 1;
            String::new()
        } else if text.contains(is_presentation_form) {
            in_visual_order(ComposingNormalizerBorrowed::new_nfkc().normalize(&text).into_owned())
        } else {
            in_visual_order(text)
        }
    }

    fn push(&mut self, manner: Manner, mut glyph: Fragment) {
        if !glyph.text.is_empty() && glyph.text.trim().is_empty() {
            self.has_space = true;
            return;
        }
        let has_space = std::mem::take(&mut self.has_space);
        let last_left = std::mem::replace(&mut self.last_left, glyph.left);
        let open = self.drawn.last_mut().filter(|(of, last)| {
            let em = last.size.max(glyph.size);
            *of == manner
                && (glyph.baseline - last.baseline).abs() < 0.6 * em
                && glyph.left > last_left - 0.25 * em
                && glyph.left - last.right < WIDE_GAP * em
        });
        let Some((_, last)) = open else {
            glyph.order = self.drawn.len();
            return self.drawn.push((manner, glyph));
        };
        let gap = (glyph.left - last.right) / last.size.max(glyph.size);
        let is_overprinted =
            (glyph.left - last_left).abs() < 0.08 * glyph.size && last.text.ends_with(&glyph.text);
        last.right = last.right.max(glyph.right);
        if is_overprinted
            || is_note_mark(last, &glyph)
            || gap < -0.15 && put_accent(&mut last.text, &glyph.text)
        {
            return;
        }
        if last.text.chars().nth(2).is_none() && glyph.size > last.size {
            (last.size, last.baseline) = (glyph.size, glyph.baseline);
        }
        if (has_space || gap > SPACE) && needs_space(&last.text, &glyph.text) {
            last.text.push(' ');
        }
        last.text.push_str(&glyph.text);
    }

    fn finish(mut self) -> PageText {
        let amount = |drawn: &[(Manner, Fragment)], test: &dyn Fn(&Manner) -> bool| -> usize {
            drawn.iter().filter(|(manner, _)| test(manner)).map(|(_, it)| it.text.len()).sum()
        };
        // The recognised text of a scan is invisible, and some programs call everything an artifact.
        let is_picture = self.picture_area > 0.3 * self.bounds.area();
        let is_recognised = amount(&self.drawn, &|it| it.is_invisible)
            > amount(&self.drawn, &|it| !it.is_invisible) * if is_picture { 1 } else { 20 };
        self.drawn.retain(|(manner, it)| {
            (is_recognised || !manner.is_invisible) && !it.text.trim().is_empty()
        });
        if amount(&self.drawn, &|it| !it.is_artifact) > 0 {
            self.drawn.retain(|(manner, _)| !manner.is_artifact);
        }
        let turns = (0..4).rev().max_by_key(|&turns| amount(&self.drawn, &|it| it.turns == turns));
        let turns = turns.unwrap_or(0);
        let unreadable = match amount(&self.drawn, &|_| true) {
            _ if self.unnamed * 2 > self.glyphs => Some(Unreadable::UnnamedGlyphs),
            0 if self.picture_area > 0.0 => Some(Unreadable::Scanned),
            // A scanner may stamp a number on its picture.
            1..8 if is_picture => Some(Unreadable::Scanned),
            _ => None,
        };
        let kept =
            self.drawn.into_iter().filter(|(it, _)| it.turns == turns && unreadable.is_none());
        let mut rows = fragment::rows(kept.map(|(_, fragment)| fragment).collect());
        rows.iter_mut().for_each(merge_neighbours);
        into_logical_order(&mut rows);
        let ends = [Point::ZERO, Point::new(self.bounds.x1, self.bounds.y1)];
        let [a, b] = ends.map(|corner| turned(corner, turns).y as f32);
        PageText { rows, top: a.min(b), bottom: a.max(b), unreadable }
    }
}

/// Whether the glyph is a raised figure that refers to a footnote. The one of *m²* is none.
fn is_note_mark(line: &Fragment, glyph: &Fragment) -> bool {
    glyph.size < 0.85 * line.size
        && line.baseline - glyph.baseline > 0.2 * line.size
        && glyph.text.starts_with(|c: char| c.is_ascii_digit())
        && (line.text.ends_with(['.', ',', ';', '”'])
            || line.text.chars().rev().take_while(|c| c.is_alphabetic()).count() > 2)
}

/// Where the last sign of `text` is an accent that was drawn over `letter`, as TeX's old fonts
/// have it, this makes one letter of the two. It says whether it did.
fn put_accent(text: &mut String, letter: &str) -> bool {
    const SPACING: &str = "`´ˆ˜¯˘˙¨˚˝ˇ¸˛";
    const COMBINING: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}\u{328}";
    let combining = |sign: Option<char>| {
        COMBINING.chars().nth(SPACING.chars().position(|accent| Some(accent) == sign)?)
    };
    if let Some(accent) = combining(text.chars().next_back()) {
        text.pop();
        text.push_str(if letter == "ı" { "i" } else { letter });
        text.push(accent);
    } else if let Some(accent) = combining(letter.chars().next()) {
        text.push(accent);
    } else {
        return false;
    }
    true
}

/// Joins the fragments of a row that touch though they were not drawn in turn, and drops those that
/// were drawn twice to look bold.
fn merge_neighbours(row: &mut Vec<Fragment>) {
    row.dedup_by(|next, last| next.text == last.text && next.left - last.left < 0.15 * last.size);
    row.dedup_by(|next, last| {
        let gap = (next.left - last.right) / last.size.min(next.size);
        let touches = (-0.5..WIDE_GAP).contains(&gap) && last.size < 1.8 * next.size;
        if touches {
            last.append(next, gap > SPACE);
        }
        touches
    });
}

fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}') && !c.is_numeric()
}

/// One glyph may stand for several letters, which must be turned round like the glyphs are.
fn in_visual_order(text: String) -> String {
    if text.contains(is_right_to_left) { text.chars().rev().collect() } else { text }
}

/// Turns Hebrew and Arabic from the order of their glyphs into that of their letters. A page that
/// is mostly in such a script is mirrored, so that its lines and columns also start on the left.
fn into_logical_order(rows: &mut [Vec<Fragment>]) {
    let letters =
        || rows.iter().flatten().flat_map(|it| it.text.chars()).filter(|c| c.is_alphabetic());
    let backwards = letters().filter(|&c| is_right_to_left(c)).count();
    if backwards == 0 {
        return;
    }
    let is_mirrored = 2 * backwards > letters().count();
    let is_forwards = |c: char| c.is_alphanumeric() && !is_right_to_left(c);
    for row in rows {
        for fragment in row.iter_mut() {
            let mut signs: Vec<char> = fragment.text.chars().collect();
            if is_mirrored {
                (fragment.left, fragment.right) = (-fragment.right, -fragment.left);
                signs.reverse();
                reverse_runs(&mut signs, is_forwards, is_right_to_left);
            } else {
                reverse_runs(&mut signs, is_right_to_left, is_forwards);
            }
            fragment.text = signs.into_iter().collect();
        }
        row.sort_by(|a, b| a.left.total_cmp(&b.left));
    }
}

/// Reverses each stretch from one `member` to another that has no `stranger` in it.
fn reverse_runs(
    signs: &mut [char],
    member: impl Fn(char) -> bool,
    stranger: impl Fn(char) -> bool,
) {
    for part in signs.split_mut(|&c| stranger(c)) {
        let first = part.iter().position(|&c| member(c));
        if let Some((first, last)) = first.zip(part.iter().rposition(|&c| member(c))) {
            part[first..=last].reverse();
        }
    }
}

/// A text string of PDF is in UTF-16 or UTF-8 with its mark, or else much like Latin-1.
fn text_string(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned()
}

impl<'a> Device<'a> for Gatherer<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        self.budget.spend(run.glyphs().len() as u64);
        if self.glyphs > limits::GLYPHS_A_PAGE {
            escape(draws_too_much());
        }
        let is_vertical = run.writing_mode() == WritingMode::Vertical;
        for glyph in run.glyphs() {
            let transform: Affine = props.transform * glyph.transform();
            let [a, b, c, d, ..] = transform.as_coeffs();
            let (along, up) = (Vec2::new(a, b), Vec2::new(c, d));
            let size = (along.cross(up) / along.length()).abs() * UNITS_PER_EM;
            let (start, direction, advance) = match &**glyph {
                _ if is_vertical => (Point::new(500.0, 880.0), -up, None),
                Glyph::Outline(outline) => (Point::ZERO, along, outline.advance_width()),
                Glyph::Type3(drawn) => (Point::ZERO, along, drawn.advance_width()),
            };
            let start = transform * start;
            let is_on_page = self.bounds.inflate(2.0, 2.0).contains(start) && size.is_normal();
            let Some(turns) = quarter_turns(direction).filter(|_| is_on_page) else { continue };
            let width = advance.map_or(UNITS_PER_EM, f64::from) * direction.length();
            let Point { x, y } = turned(start, turns);
            let manner = Manner {
                turns,
                is_invisible: matches!(mode, DrawMode::Invisible),
                is_artifact: self.marks.last().is_some_and(|mark| mark.is_artifact),
            };
            // A font that draws its own glyphs has units of its own, so its size is a guess.
            let is_type_3 = matches!(**glyph, Glyph::Type3(_));
            let size = if is_type_3 && size < 3.0 { 10.0 } else { size as f32 };
            let (left, right) = (x as f32, (x + width) as f32);
            let text = self.text_of(glyph);
            self.push(manner, Fragment { text, left, right, baseline: y as f32, size, order: 0 });
        }
    }

    fn begin_marked_content(&mut self, tag: &[u8], properties: Option<&Dict<'_>>) {
        self.budget.spend(1);
        let actual = properties.and_then(|it| it.get::<object::String<'_>>("ActualText"));
        self.marks.push(Mark {
            is_artifact: tag == b"Artifact" || self.marks.last().is_some_and(|it| it.is_artifact),
            actual_text: actual.map(|text| text_string(text.as_bytes())),
        });
    }

    fn end_marked_content(&mut self) {
        self.marks.pop();
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        self.budget.spend(COST_OF_A_FORM);
        let pixels = f64::from(image.width()) * f64::from(image.height());
        self.picture_area += props.transform.determinant().abs() * pixels;
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {
        self.budget.spend(1);
    }

    /// Each form clips to its box.
    fn push_clip_path(&mut self, _: &ClipPath) {
        self.budget.spend(COST_OF_A_FORM);
    }

    fn push_clip_rect(&mut self, _: &Rect) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
