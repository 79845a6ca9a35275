//! Draws the graph of a headword's paths, with hover and selection.

use egui::epaint::CubicBezierShape;
use egui::{
    Align, Color32, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, pos2,
    vec2,
};

use crate::app::widgets::{Text, verdict_mark};
use crate::app::{Action, Actions, Workspace, theme};
use crate::methods::Entry;
use crate::methods::pivot::{Course, Edge, Graph, Layer, Node};
use crate::project::Verdict;

const ROW: f32 = 30.0;
const NODE: f32 = 23.0;
/// The least and the most room between two columns.
const GAP: std::ops::RangeInclusive<f32> = 44.0..=170.0;
/// The room for the mark of a verdict.
const MARK: f32 = 16.0;

pub struct Picture<'a> {
    work: &'a Workspace,
    entry: &'a Entry,
    graph: &'a Graph,
    titles: [String; 4],
    widths: [f32; 4],
    gap: f32,
    /// The rank of the candidate under the cursor.
    selected: Option<usize>,
}

impl<'a> Picture<'a> {
    pub fn new(ui: &Ui, work: &'a Workspace, entry: &'a Entry, graph: &'a Graph) -> Self {
        let titles = graph.titles(work.settings().from, work.settings().to);
        let width = |text: Text| text.strong().galley(ui, 260.0).size().x + 18.0;
        let mut widths = titles.each_ref().map(|title| width(Text::new(title).size(theme::SMALL)));
        for node in &graph.nodes {
            let mark = if node.layer == Layer::Candidate { MARK } else { 0.0 };
            let needed = width(Text::new(&graph.label(node))) + mark;
            widths[node.layer as usize] = widths[node.layer as usize].max(needed);
        }
        let (room, wanted) = (ui.available_width() - 14.0, widths.iter().sum::<f32>());
        let gap = ((room - wanted) / 3.0).clamp(*GAP.start(), *GAP.end());
        let widths = widths.map(|width| width * ((room - 3.0 * gap) / wanted).clamp(0.2, 1.0));
        let target = work.choice().map(|choice| choice.target);
        let selected =
            entry.candidates.iter().position(|candidate| Some(&*candidate.target) == target);
        Self { work, entry, graph, titles, widths, gap, selected }
    }

    fn left(&self, layer: usize) -> f32 {
        1.0 + self.widths[..layer].iter().sum::<f32>() + self.gap * layer as f32
    }

    pub fn titles(&self, ui: &mut Ui) {
        let (line, _) = ui.allocate_exact_size(vec2(ui.available_width(), 16.0), Sense::hover());
        for (layer, title) in self.titles.iter().enumerate() {
            let size = vec2(self.widths[layer], line.height());
            let place = Rect::from_min_size(line.min + vec2(self.left(layer), 0.0), size);
            Text::new(title).size(theme::SMALL).strong().weak().paint(ui, place, Align::Center);
        }
    }

    pub fn show(&self, ui: &mut Ui, actions: &mut Actions) {
        let size = vec2(ui.available_width(), self.graph.rows() * ROW);
        let (canvas, _) = ui.allocate_exact_size(size, Sense::hover());
        let interact = |(at, node): (usize, &Node)| {
            let corner = vec2(self.left(node.layer as usize), node.row * ROW + 2.0);
            let size = vec2(self.widths[node.layer as usize], NODE);
            ui.interact(
                Rect::from_min_size(canvas.min + corner, size),
                ui.scope_id().with(at),
                Sense::CLICK,
            )
        };
        let places: Vec<Response> = self.graph.nodes.iter().enumerate().map(interact).collect();
        let hovered = places.iter().position(Response::hovered).filter(|&at| at > 0);
        // The paths through the word under the pointer stand out, or else those of the cursor.
        let is_lit = |candidates: &[usize]| match hovered {
            Some(at) => {
                self.graph.nodes[at].candidates.iter().any(|rank| candidates.contains(rank))
            }
            None => self.selected.is_some_and(|rank| candidates.contains(&rank)),
        };
        for lit in [false, true] {
            for edge in self.graph.edges.iter().filter(|edge| is_lit(&edge.candidates) == lit) {
                paint_edge(ui, edge, [edge.from, edge.to].map(|at| places[at].rect), lit);
            }
        }
        for (at, (node, place)) in self.graph.nodes.iter().zip(places).enumerate() {
            self.node(ui, node, &place, is_lit(&node.candidates));
            if let Some(&rank) = node.candidates.first().filter(|_| place.clicked() && at > 0) {
                let target = &self.entry.candidates[rank].target;
                actions.push(Action::select(&self.entry.headword, Some(target)));
            }
            place.on_hover_ui(|ui| {
                self.graph
                    .explain(at)
                    .iter()
                    .take(12)
                    .for_each(|step| drop(Text::new(step).show(ui)));
            });
        }
    }

    fn node(&self, ui: &Ui, node: &Node, place: &Response, is_lit: bool) {
        let (colours, label) = (theme::palette(ui), self.graph.label(node));
        let is_candidate = node.layer == Layer::Candidate;
        let is_selected = is_candidate && node.candidates.first().copied() == self.selected;
        let verdict = self.work.verdict(&self.entry.headword, &node.word).filter(|_| is_candidate);
        let standing = node.course.description();
        let name = [&*label, standing].into_iter().chain(verdict.map(Verdict::name));
        let name = name.collect::<Vec<_>>().join(", ");
        place.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, &name));
        let last = ui.scope_id().with("scrolled to");
        if is_selected && ui.data(|data| data.get_temp(last)) != self.selected {
            ui.data_mut(|data| data.insert_temp(last, node.candidates[0]));
            ui.scroll_to_rect(place.rect.expand(ROW), None);
        }

        let fill = if is_selected { colours.selection } else { colours.surface };
        let outline = Stroke::new(
            if is_selected { 2.0 } else { 1.0 },
            ink(ui, node.course == Course::Closed, is_lit),
        );
        ui.painter().rect(place.rect, 6, fill, outline, StrokeKind::Inside);
        let mut inside = place.rect.shrink2(vec2(7.0, 0.0));
        if is_candidate {
            let ((mark, colour), room) = (verdict_mark(ui, verdict), inside.right() - MARK);
            Text::new(mark).colour(colour).paint(ui, inside.with_min_x(room), Align::Max);
            inside.max.x = room;
        }
        let text = match (verdict, node.course == Course::Closed) {
            (Some(Verdict::Rejected | Verdict::Edited), _) => Text::new(&label).struck(),
            (_, true) => Text::new(&label).strong(),
            (_, false) => Text::new(&label).weak(),
        };
        text.paint(ui, inside, Align::Min);
    }
}

fn ink(ui: &Ui, closed: bool, is_lit: bool) -> Color32 {
    let colours = theme::palette(ui);
    let (colour, strength) = match (closed, is_lit) {
        (true, true) => (colours.good, 1.0),
        (true, false) => (colours.good, 0.5),
        (false, true) => (colours.weak, 0.8),
        (false, false) => (colours.weak, 0.28),
    };
    colours.surface.lerp_to_gamma(colour, strength)
}

fn paint_edge(ui: &Ui, edge: &Edge, [from, to]: [Rect; 2], is_lit: bool) {
    let (start, end) = (from.right_center(), to.left_center());
    let bend = (start.x + end.x) / 2.0;
    let stroke = Stroke::new(edge.width(), ink(ui, edge.course == Course::Closed, is_lit));
    let points = [start, pos2(bend, start.y), pos2(bend, end.y), end];
    let curve = CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke);
    if edge.indirect {
        ui.painter().extend(Shape::dashed_line(&curve.flatten(Some(0.3)), stroke, 5.0, 4.0));
    } else {
        ui.painter().add(curve);
    }
}
