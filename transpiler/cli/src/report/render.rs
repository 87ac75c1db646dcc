//! Messages as text in the look of rustc's, and as JSON.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};

use super::{Message, Place, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
    Json,
}

impl Message {
    pub fn render(&self, style: Style) -> String {
        match style {
            Style::Plain => self.text_by(&Renderer::plain()),
            Style::Coloured => self.text_by(&Renderer::styled()),
            Style::Json => self.json().to_string(),
        }
    }

    fn text_by(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let main = Group::with_title(level.primary_title(&self.text)).elements(self.snippets());
        let groups = match (&self.help, &self.place) {
            (None, _) => vec![main],
            (Some(help), Some(_)) => vec![main.element(Level::HELP.message(help))],
            (Some(help), None) => vec![main, Group::with_title(Level::HELP.primary_title(help))],
        };
        // Rendered together, they would be joined by a gutter that has no source beside it.
        groups.into_iter().map(|group| renderer.render(&[group])).collect::<Vec<_>>().join("\n")
    }

    /// One snippet for each line that is pointed at, the main one first.
    fn snippets(&self) -> Vec<Element<'_>> {
        let Some(main) = &self.place else { return Vec::new() };
        let (own, others): (Vec<_>, Vec<_>) =
            self.labels.iter().partition(|label| label.place == *main);
        let underline = AnnotationKind::Primary.span(main.marked.clone());
        let underline = underline.label(own.first().map(|label| label.text.as_str()));
        let mut lines = vec![(main, vec![underline])];
        for label in own.into_iter().skip(1).chain(others) {
            let place = &label.place;
            let remark = AnnotationKind::Context.span(place.marked.clone()).label(&label.text);
            match lines.iter_mut().find(|(at, _)| at.shares_excerpt_with(place)) {
                Some((_, remarks)) => remarks.push(remark),
                None => lines.push((place, vec![remark])),
            }
        }
        let mut elements = Vec::new();
        for (place, remarks) in lines {
            let line = place.line as usize;
            let snippet = Snippet::source(&place.excerpt).line_start(line).annotations(remarks);
            if place.has_start_of_line() {
                elements.push(snippet.path(&place.file).into());
            } else {
                // A snippet would count the column from the start of the excerpt.
                let origin =
                    Origin::path(&place.file).line(line).char_column(place.column as usize);
                elements.extend([origin.into(), snippet.into()]);
            }
        }
        elements
    }

    fn json(&self) -> Value {
        let labels = self.labels.iter();
        let labels =
            labels.map(|label| placed(json!({ "message": label.text }), Some(&label.place)));
        let object = json!({
            "type": "diagnostic",
            "severity": self.severity,
            "message": self.text,
            "labels": labels.collect::<Vec<_>>(),
            "help": self.help,
            "rendered": self.to_string(),
        });
        placed(object, self.place.as_ref())
    }
}

fn placed(mut object: Value, place: Option<&Place>) -> Value {
    object["file"] = json!(place.map(|place| &place.file));
    object["line"] = json!(place.map(|place| place.line));
    object["column"] = json!(place.map(|place| place.column));
    object["end_line"] = json!(place.map(|place| place.end_line));
    object["end_column"] = json!(place.map(|place| place.end_column));
    object
}

#[cfg(test)]
mod tests {
    use lpc_transpiler::{Diagnostic, SourceMap, Span};

    use super::*;

    fn message(text: &str, bytes: std::ops::Range<usize>) -> Message {
        let sources = SourceMap::default();
        let span = Span::new(sources.add("a.c", text).id, bytes);
        let diagnostic = Diagnostic::error(span, "wrong").label(span, "here").help("mend it");
        Message::of(&diagnostic, &sources, |path| format!("mud/{path}"))
    }

    #[test]
    fn looks_like_rustc() {
        let expected = "error: wrong\n --> mud/a.c:2:5\n  |\n2 | \"é\" + 1\n  |     ^ here\n  |\n  = help: mend it";
        assert_eq!(message("\n\"é\" + 1\n", 6..7).to_string(), expected);
    }

    #[test]
    fn shows_the_end_of_a_file_on_its_last_line() {
        for (text, place) in [("int x\n", "a.c:1:6"), ("int x", "a.c:1:6"), ("", "a.c:1:1")] {
            let shown = message(text, text.len()..text.len()).to_string();
            assert!(shown.contains(place), "{shown}");
        }
    }

    #[test]
    fn shows_only_the_nearby_part_of_a_long_line() {
        let text = format!("{0}gold{0}", "é ".repeat(100_000));
        let shown = message(&text, 300_000..300_004).to_string();
        assert!(shown.contains("a.c:1:200001") && shown.contains("gold"), "{shown}");
        assert!(shown.len() < 1000, "{shown}");
    }

    #[test]
    fn json_gives_both_ends() {
        let json = message("ab\ncd\n", 1..4).json();
        let ends = ["line", "column", "end_line", "end_column"].map(|key| json[key].clone());
        assert_eq!(ends, [1, 2, 2, 2]);
        assert_eq!(json["labels"][0]["file"], "mud/a.c");
    }
}
