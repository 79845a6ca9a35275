//! Draws text in any script, with highlights. [`Text`] takes a string and the byte ranges to mark.
//! It reorders right-to-left runs, wraps unspaced scripts at word boundaries, and can map a point
//! on the screen back to a byte of the string.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use egui::epaint::text::{ByteIndex, LayoutJob, LayoutSection, TextFormat};
use egui::{
    Align, Color32, FontId, Galley, Pos2, Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo,
    pos2, vec2,
};
use icu_segmenter::{LineSegmenter, LineSegmenterBorrowed};

use super::bidi;
use crate::app::theme;
use crate::text::is_unspaced;

/// Where a line may end. egui knows neither the words of Thai nor what may start a Japanese line.
static BREAKS: LazyLock<LineSegmenterBorrowed<'static>> =
    LazyLock::new(|| LineSegmenter::new_dictionary(Default::default()));

/// A piece of text and how to draw it.
#[derive(Clone)]
pub struct Text<'a> {
    text: &'a str,
    /// `None` for that of the running text around it.
    size: Option<f32>,
    is_strong: bool,
    colour: Option<Color32>,
    is_weak: bool,
    is_struck: bool,
    marks: &'a [Range<usize>],
    selection: Range<usize>,
    /// `None` for the direction that most of its words have.
    is_rtl: Option<bool>,
    rows: usize,
    width: f32,
}

/// Text that has been laid out.
pub struct TextLayout {
    galley: Arc<Galley>,
    is_rtl: bool,
    /// For each section of the galley, the bytes of the text that it shows.
    sources: Vec<Range<usize>>,
}

impl<'a> Text<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            size: None,
            is_strong: false,
            colour: None,
            is_weak: false,
            is_struck: false,
            marks: &[],
            selection: 0..0,
            is_rtl: None,
            rows: usize::MAX,
            width: f32::INFINITY,
        }
    }

    pub fn size(self, size: f32) -> Self {
        Self { size: Some(size), ..self }
    }

    pub fn strong(self) -> Self {
        Self { is_strong: true, ..self }
    }

    pub fn weak(self) -> Self {
        Self { is_weak: true, ..self }
    }

    /// Weak and struck through.
    pub fn struck(self) -> Self {
        Self { is_struck: true, ..self.weak() }
    }

    pub fn colour(self, colour: Color32) -> Self {
        Self { colour: Some(colour), ..self }
    }

    /// Highlights these bytes.
    pub fn marks(self, marks: &'a [Range<usize>]) -> Self {
        Self { marks, ..self }
    }

    /// Shows these bytes as selected.
    pub fn selection(self, selection: Range<usize>) -> Self {
        Self { selection, ..self }
    }

    /// Gives a part of a segment the direction of the whole.
    pub fn direction(self, is_rtl: bool) -> Self {
        Self { is_rtl: Some(is_rtl), ..self }
    }

    /// Cuts it short after so many rows.
    pub fn rows(self, rows: usize) -> Self {
        Self { rows, ..self }
    }

    /// Keeps it narrower than the room that it has.
    pub fn within(self, width: f32) -> Self {
        Self { width, ..self }
    }

    /// Adds it to the layout, wrapped.
    pub fn show(self, ui: &mut Ui) -> Response {
        let laid = self.lay_out(ui, ui.available_width());
        // In a column, text that runs right to left starts at the right edge.
        let fills = laid.is_rtl
            && ui.layout().is_vertical()
            && ui.layout().horizontal_align() == Align::Min;
        let width = if fills { ui.available_width().min(self.width) } else { 0.0 };
        let (rect, response) =
            ui.allocate_exact_size(laid.size().max(vec2(width, 0.0)), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, self.text));
        laid.paint(ui, laid.origin(rect, Align::Min));
        if laid.galley.elided {
            response.on_hover_ui(|ui| drop(Text::new(self.text).show(ui)))
        } else {
            response
        }
    }

    /// Adds it to the layout on one line.
    pub fn line(self, ui: &mut Ui) -> Response {
        self.rows(1).show(ui)
    }

    /// Paints it on one line in `rect`, centred from top to bottom. For text that runs right to left,
    /// `Align::Min` is the right edge. Returns the place that it took.
    pub fn paint(self, ui: &Ui, rect: Rect, align: Align) -> Rect {
        let laid = self.rows(1).lay_out(ui, rect.width());
        let row = Rect::from_center_size(rect.center(), vec2(rect.width(), laid.size().y));
        let origin = laid.origin(row, align);
        laid.paint(ui, origin);
        laid.galley.rect.translate(origin.to_vec2())
    }

    /// The text on one line, for a button or a painter.
    pub fn galley(self, ui: &Ui, width: f32) -> Arc<Galley> {
        self.rows(1).lay_out(ui, width).galley
    }

    pub fn lay_out(&self, ui: &Ui, width: f32) -> TextLayout {
        let width = width.min(self.width).max(8.0);
        let (mut job, mut sources) = (LayoutJob::default(), Vec::new());
        let mut push = |bytes: Range<usize>, shown: &str| {
            let byte_range = ByteIndex(job.text.len())..ByteIndex(job.text.len() + shown.len());
            job.text.push_str(shown);
            // `append` would join sections of one format, and the shaper would reorder them.
            job.sections.push(LayoutSection {
                leading_space: 0.0,
                byte_range,
                format: self.format(ui, &bytes),
            });
            sources.push(bytes);
        };
        let is_ordered = self.is_rtl == Some(true) || bidi::needs_ordering(self.text);
        let is_rtl = is_ordered && self.is_rtl.unwrap_or_else(|| bidi::is_right_to_left(self.text));
        if is_ordered {
            let (lines, is_cut) = self.lines(ui, width);
            for (at, line) in lines.iter().enumerate() {
                let mut pieces = bidi::pieces(self.text, line.clone(), is_rtl);
                let end = line.end..line.end;
                if at + 1 < lines.len() {
                    pieces.push((end, "\n".to_owned()));
                } else if is_cut {
                    pieces.insert(if is_rtl { 0 } else { pieces.len() }, (end, "…".to_owned()));
                }
                pieces.into_iter().for_each(|(bytes, shown)| push(bytes, &shown));
            }
            job.halign = if is_rtl && lines.len() > 1 { Align::Max } else { Align::Min };
        } else {
            let edges = self
                .marks
                .iter()
                .chain([&self.selection])
                .flat_map(|range| [range.start, range.end]);
            let breaks: Vec<_> = match self.rows > 1 && self.text.contains(is_unspaced) {
                true => {
                    let (lines, _) = self.lines(ui, width);
                    lines.iter().skip(1).map(|line| line.start).collect()
                }
                false => Vec::new(),
            };
            let mut cuts: Vec<_> = edges.filter(|&at| self.text.is_char_boundary(at)).collect();
            cuts.extend(breaks.iter().chain(&[0, self.text.len()]));
            cuts.sort_unstable();
            cuts.dedup();
            for cut in cuts.windows(2) {
                if breaks.contains(&cut[0]) {
                    push(cut[0]..cut[0], "\n");
                }
                push(cut[0]..cut[1], &self.text[cut[0]..cut[1]]);
            }
            (job.wrap.max_width, job.wrap.max_rows) = (width, self.rows);
            job.wrap.break_anywhere = self.rows == 1;
        }
        TextLayout { galley: ui.fonts_mut(|fonts| fonts.layout_job(job)), is_rtl, sources }
    }

    fn font(&self, ui: &Ui) -> FontId {
        let size = self.size.unwrap_or_else(|| theme::body(ui));
        if self.is_strong { theme::strong(size) } else { FontId::proportional(size) }
    }

    fn format(&self, ui: &Ui, bytes: &Range<usize>) -> TextFormat {
        let colours = theme::palette(ui);
        let colour = self.colour.unwrap_or(if self.is_weak { colours.weak } else { colours.text });
        let overlaps =
            |other: &Range<usize>| other.start.max(bytes.start) < other.end.min(bytes.end);
        let mut format = TextFormat::simple(self.font(ui), colour);
        format.line_height = (self.rows > 1).then(|| (format.font_id.size * 1.4).round());
        if self.marks.iter().any(overlaps) {
            (format.background, format.underline) =
                (colours.mark, Stroke::new(1.0, colours.warning));
        }
        if overlaps(&self.selection) {
            (format.background, format.color) = (colours.accent, colours.surface);
        }
        if self.is_struck {
            format.strikethrough = Stroke::new(1.0, colour);
        }
        format
    }

    /// Wraps in the order of reading, as must be done before reordering. Says whether it is cut.
    fn lines(&self, ui: &Ui, width: f32) -> (Vec<Range<usize>>, bool) {
        let font = self.font(ui);
        let measure = |word: &str| {
            ui.fonts_mut(|fonts| {
                fonts.layout_no_wrap(word.into(), font.clone(), Color32::WHITE).size().x
            })
        };
        let (mut lines, mut line, mut used) = (Vec::new(), 0..0, 0.0);
        let space = ui.fonts_mut(|fonts| fonts.glyph_width(&font, ' '));
        let trimmed =
            |line: &Range<usize>| line.start..line.start + self.text[line.clone()].trim_end().len();
        for end in BREAKS.segment_str(self.text).skip(1) {
            let word = self.text[line.end..end].trim_end();
            let needed = measure(word);
            // A little is kept in hand, as words measured apart add up to slightly less.
            if used + needed > width - space && !line.is_empty() {
                lines.push(trimmed(&line));
                if lines.len() == self.rows {
                    return (lines, true);
                }
                (line.start, used) = (line.end, 0.0);
            }
            used += needed + if line.end + word.len() < end { space } else { 0.0 };
            line.end = end;
        }
        lines.push(line);
        (lines, false)
    }
}

impl TextLayout {
    pub fn size(&self) -> egui::Vec2 {
        self.galley.size()
    }

    /// Where to paint it so that it stands at the top of `rect`.
    pub fn origin(&self, rect: Rect, align: Align) -> Pos2 {
        let align = if self.is_rtl && align == Align::Min { Align::Max } else { align };
        let left = align.align_size_within_range(self.size().x, rect.x_range()).min;
        pos2(left - self.galley.rect.left(), rect.top())
    }

    pub fn paint(&self, ui: &Ui, origin: Pos2) {
        ui.painter().galley(origin, self.galley.clone(), Color32::PLACEHOLDER);
    }

    /// A byte of the word that is drawn nearest to a point.
    pub fn byte_at(&self, origin: Pos2, point: Pos2) -> usize {
        let (job, point) = (&self.galley.job, point - origin.to_vec2());
        let rows = &self.galley.rows;
        let row = rows
            .iter()
            .position(|row| point.y < row.max_y())
            .unwrap_or(rows.len().saturating_sub(1));
        let before: usize =
            rows[..row].iter().map(|row| row.char_count_including_newline().0).sum();
        let within = rows.get(row).map_or(0, |row| {
            row.glyphs.iter().rposition(|glyph| row.pos.x + glyph.pos.x <= point.x).unwrap_or(0)
        });
        let drawn = job.text.char_indices().nth(before + within).map_or(0, |(at, _)| at);
        let section =
            job.sections.iter().zip(&self.sources).find(|(s, _)| drawn < s.byte_range.end.0);
        section.map_or(0, |(section, bytes)| bytes.start + drawn - section.byte_range.start.0)
    }
}
