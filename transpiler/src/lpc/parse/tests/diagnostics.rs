use super::{parse, with_parser};
use crate::{SourceMap, Span};

fn underline(sources: &SourceMap, span: Span, mark: &str, label: &str) -> String {
    let file = sources.file(span.file);
    let indent = " ".repeat(file.column(span.start) as usize - 1);
    let width = file.text[span.bytes()].lines().next().map_or(1, |line| line.chars().count());
    let (line, text) = (file.line(span.start), file.line_text(span.start));
    format!(
        "{line:3} | {text}\n    | {}\n",
        format!("{indent}{} {label}", mark.repeat(width)).trim_end()
    )
}

/// The source, and under it what is said about it.
fn report(text: &str) -> String {
    with_parser(&[("main.c", text)], |parser, sources| {
        let mut report = format!("{text}\n----\n");
        for diagnostic in parser.program("main.c").unwrap().1 {
            report += &format!("{:?}: {}\n", diagnostic.severity, diagnostic.message);
            if diagnostic.labels.iter().all(|(span, _)| *span != diagnostic.span) {
                report += &underline(sources, diagnostic.span, "^", "");
            }
            for (span, label) in &diagnostic.labels {
                report += &underline(
                    sources,
                    *span,
                    if *span == diagnostic.span { "^" } else { "-" },
                    label,
                );
            }
            report.extend(diagnostic.help.map(|help| format!("    = help: {help}\n")));
        }
        report
    })
}

const STATEMENTS: &str = r#"void main()
{
    int total = 1 + ;
    write("a") write("b");
    total++
    int *numbers = ({ 1, 2 );
    mapping prices = ([ "a": 1, "b": 2 );
    if (total >) {
        total = [1, 2];
    } else
        retrun total;
    for (int i = 0; i < ; i++) { f(i); }
    whlie (total) { total--; }
    f((: $1 + :), 2);
    total = total ? 1;
    else total = 2;
    switch (total) {
    case 1 break;
    case 2: f(;
    }
    return total
}"#;

const DEFINITIONS: &str = r#"inherit room;
gold = 5;
strng name;
int status;
int stock[10];
struct Point { int x = 1; y; };
void swap(int &a, int &b) { a = b; }
void open()
{
    if (gold) {
        write("open");
}

int close()
{
    static int calls;
}
}
string here = __FUNCTION__;"#;

const TOKENS: &str = r#"void main()
{
    write("no end);
    write('two words');
    f(1e3, 0b12, 1.0e999, 99999999999999999999, .5);
    f("\ud800", b"é", '\nn', #'for, #' f);
    total = 1 @ 2;
}
/* no end"#;

const DIRECTIVES: &str = r#"#inclde "a.h"
#include <string.h>
#include nothing
#pragma strong_type, semantics c
#define PAIR(a, b) ({ a, b })
#define PAIR(a) a
#define JOIN(a, b) a##b
#define HALF(n) (n / )
#define OPEN(a b
mixed a = PAIR(1, 2);
mixed b = HALF(4);
mixed c = PAIR(1 2);
mixed d = JOIN(x, y);
#if 1 +
#elif 1 / 0
#else
#else
#endif
#endif
#error unfinished
#ifdef
#endif
#ifndef A
mixed e = PAIR(1;"#;

#[test]
fn statements() {
    insta::assert_snapshot!(report(STATEMENTS));
}

#[test]
fn definitions() {
    insta::assert_snapshot!(report(DEFINITIONS));
}

#[test]
fn tokens() {
    insta::assert_snapshot!(report(TOKENS));
}

#[test]
fn directives() {
    insta::assert_snapshot!(report(DIRECTIVES));
}

#[test]
fn an_error_in_a_header_is_the_same_for_every_includer() {
    let files = [("a.c", "#include \"x.h\""), ("b.c", "\n#include <x.h>"), ("x.h", "int = 1;")];
    let [a, b] =
        with_parser(&files, |parser, _| ["a.c", "b.c"].map(|path| parser.program(path).unwrap().1));
    assert_eq!(a.len(), 1);
    assert_eq!(a, b);
}

#[test]
fn every_part_of_a_broken_file_gets_places_inside_it() {
    for text in [STATEMENTS, DEFINITIONS, TOKENS, DIRECTIVES] {
        for part in text.char_indices().flat_map(|(at, _)| [&text[..at], &text[at..]]) {
            for diagnostic in parse(part).1 {
                assert!(part.get(diagnostic.span.bytes()).is_some(), "{diagnostic:?} in {part}");
            }
        }
    }
}
