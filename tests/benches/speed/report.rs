//! Markdown tables on standard output.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::programs::{Column, Row};

/// The one kernel without useful types, which has a mark of its own.
const UNTYPED: &str = "records.c";

const RATIOS: [(Column, Column); 6] = [
    (Column::Ours, Column::Twin),
    (Column::Ours, Column::Before),
    (Column::NoRttChecks, Column::Ours),
    (Column::NoOptimize, Column::Ours),
    (Column::Ldmud, Column::Ours),
    (Column::Ldmud, Column::Twin),
];

static IS_BLANK: AtomicBool = AtomicBool::new(true);

/// Whether no table has been printed.
pub fn is_blank() -> bool {
    IS_BLANK.load(Ordering::Relaxed)
}

/// Prints nothing if there are no rows.
pub fn table(title: &str, headings: &[impl AsRef<str>], rows: &[Vec<String>]) {
    if rows.is_empty() {
        return;
    }
    IS_BLANK.store(false, Ordering::Relaxed);
    let headings: Vec<_> = headings.iter().map(|heading| heading.as_ref().to_owned()).collect();
    let lines = || [&headings].into_iter().chain(rows);
    let width = |at: usize| lines().map(|line| line[at].chars().count()).fold(2, usize::max);
    let widths: Vec<_> = (0..headings.len()).map(width).collect();
    let rule = widths.iter().enumerate().map(|(at, &width)| match at {
        0 => "-".repeat(width),
        _ => format!("{:->width$}", ":"),
    });

    println!("\n### {title}\n");
    for line in [&headings, &rule.collect()].into_iter().chain(rows) {
        let cells = line.iter().zip(&widths).enumerate().map(|(at, (cell, &width))| match at {
            0 => format!("{cell:width$}"),
            _ => format!("{cell:>width$}"),
        });
        println!("| {} |", cells.collect::<Vec<_>>().join(" | "));
    }
}

/// About three significant digits.
pub fn figure(number: f64) -> String {
    let decimals = [100.0, 10.0].iter().filter(|&&bound| number < bound).count();
    format!("{number:.decimals$}")
}

/// Times, ratios and memory, in the columns that were measured.
pub fn comparison(title: &str, rows: &[Row]) {
    let is_measured = |column: &Column| rows.iter().any(|row| row.costs.contains_key(column));
    let times: Vec<_> = Column::ALL.into_iter().filter(is_measured).collect();
    let ratios: Vec<_> = RATIOS.iter().filter(|(a, b)| is_measured(a) && is_measured(b)).collect();
    let cell = |number: Option<f64>| number.map(figure).unwrap_or_default();

    let mut headings = vec!["program".to_owned()];
    headings.extend(times.iter().map(|column| format!("{}, ms", column.title())));
    headings.extend(ratios.iter().map(|(a, b)| format!("{} ÷ {}", a.title(), b.title())));
    headings.extend(times.iter().map(|column| format!("{}, MB", column.title())));

    let mut lines = Vec::new();
    for row in rows {
        let costs = || times.iter().map(|column| row.costs.get(column));
        let mut line = vec![format!("`{}`", row.name)];
        line.extend(costs().map(|cost| cell(cost.map(|cost| cost.processor))));
        line.extend(ratios.iter().map(|&&(a, b)| cell(row.ratio(a, b))));
        line.extend(costs().map(|cost| cell(cost.map(|cost| cost.megabytes))));
        lines.push(line);
    }

    let mut add_means = |label: &str, rows: &[&Row]| {
        let blanks = || times.iter().map(|_| String::new());
        let means = ratios
            .iter()
            .map(|&&(a, b)| cell(geometric_mean(rows.iter().filter_map(|row| row.ratio(a, b)))));
        let label = [label.to_owned()].into_iter();
        lines.push(label.chain(blanks()).chain(means).chain(blanks()).collect());
    };
    if rows.len() > 1 && !ratios.is_empty() {
        add_means("geometric mean", &Vec::from_iter(rows));
        let typed: Vec<_> = rows.iter().filter(|row| row.name != UNTYPED).collect();
        if typed.len() < rows.len() {
            add_means("of the typed ones", &typed);
        }
    }
    table(title, &headings, &lines);
}

pub fn geometric_mean(numbers: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<_> = numbers.map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}
