//! C's `strftime` in the "C" locale, with the GNU flags and widths.

use tz::DateTime;

use super::super::limits::TIME_TEXT;

const DAYS: [&str; 7] =
    ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

enum Part {
    Text(String),
    /// With its usual width and padding.
    Number(i64, usize, char),
}

/// An unknown conversion is copied as it stands.
pub(super) fn format(mut pattern: &str, time: &DateTime) -> String {
    let mut out = String::new();
    while let Some(start) = pattern.find('%') {
        out.push_str(&pattern[..start]);
        let (flags, rest) = split_while(&pattern[start + 1..], |c| "_-0^#".contains(c));
        let (width, rest) = split_while(rest, |c| c.is_ascii_digit());
        let mut rest = rest.strip_prefix(['E', 'O']).unwrap_or(rest).chars();
        match rest.next().and_then(|letter| part(letter, time)) {
            Some(part) => out.push_str(&padded(part, flags, width.parse().unwrap_or(0))),
            None => out.push_str(&pattern[start..pattern.len() - rest.as_str().len()]),
        }
        pattern = rest.as_str();
    }
    out + pattern
}

fn split_while(text: &str, accepts: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !accepts(character)).unwrap_or(text.len()))
}

fn padded(part: Part, flags: &str, width: usize) -> String {
    let (text, usual_width, usual_padding) = match part {
        Part::Text(text) if flags.contains(['^', '#']) => (text.to_uppercase(), 0, ' '),
        Part::Text(text) => (text, 0, ' '),
        Part::Number(number, width, padding) => (number.to_string(), width, padding),
    };
    let (least, padding) = match flags.chars().rfind(|flag| "_-0".contains(*flag)) {
        Some('-') => (0, " ".to_owned()),
        Some('_') => (usual_width, " ".to_owned()),
        flag => (usual_width, flag.unwrap_or(usual_padding).to_string()),
    };
    padding.repeat(width.clamp(least, TIME_TEXT).saturating_sub(text.len())) + &text
}

fn part(letter: char, time: &DateTime) -> Option<Part> {
    let text = |text: &str| Part::Text(text.to_owned());
    let composed = |pattern| Part::Text(format(pattern, time));
    let two_digits = |number: i64| Part::Number(number, 2, '0');
    let (day_name, month_name) =
        (DAYS[usize::from(time.week_day())], MONTHS[usize::from(time.month() - 1)]);
    let (year, day, weekday) =
        (i64::from(time.year()), i64::from(time.year_day()), i64::from(time.week_day()));
    let days_since_monday = (weekday + 6) % 7;
    let clock_hour = (i64::from(time.hour()) + 11) % 12 + 1;
    let (week_year, week) = iso_week(year, day - days_since_monday + 3);
    Some(match letter {
        'a' => text(&day_name[..3]),
        'A' => text(day_name),
        'b' | 'h' => text(&month_name[..3]),
        'B' => text(month_name),
        'c' => composed("%a %b %e %T %Y"),
        'C' => two_digits(year.div_euclid(100)),
        'd' => two_digits(time.month_day().into()),
        'D' | 'x' => composed("%m/%d/%y"),
        'e' => Part::Number(time.month_day().into(), 2, ' '),
        'F' => composed("%Y-%m-%d"),
        'g' => two_digits(week_year.rem_euclid(100)),
        'G' => Part::Number(week_year, 1, '0'),
        'H' => two_digits(time.hour().into()),
        'I' => two_digits(clock_hour),
        'j' => Part::Number(day + 1, 3, '0'),
        'k' => Part::Number(time.hour().into(), 2, ' '),
        'l' => Part::Number(clock_hour, 2, ' '),
        'm' => two_digits(time.month().into()),
        'M' => two_digits(time.minute().into()),
        'n' => text("\n"),
        'p' => text(if time.hour() < 12 { "AM" } else { "PM" }),
        'P' => text(if time.hour() < 12 { "am" } else { "pm" }),
        'r' => composed("%I:%M:%S %p"),
        'R' => composed("%H:%M"),
        's' => Part::Number(time.unix_time(), 1, ' '),
        'S' => two_digits(time.second().into()),
        't' => text("\t"),
        'T' | 'X' => composed("%H:%M:%S"),
        'u' => Part::Number(days_since_monday + 1, 1, '0'),
        'U' => two_digits((day + 7 - weekday) / 7),
        'V' => two_digits(week),
        'w' => Part::Number(weekday, 1, '0'),
        'W' => two_digits((day + 7 - days_since_monday) / 7),
        'y' => two_digits(year.rem_euclid(100)),
        'Y' => Part::Number(year, 1, '0'),
        'z' => {
            let minutes = time.local_time_type().ut_offset() / 60;
            Part::Text(format!("{:+05}", minutes / 60 * 100 + minutes % 60))
        }
        'Z' => text(match time.local_time_type().time_zone_designation() {
            "" => "UTC",
            name => name,
        }),
        '%' => text("%"),
        _ => return None,
    })
}

/// A week belongs to the year of its Thursday, which is given as a day of `year`.
fn iso_week(year: i64, thursday: i64) -> (i64, i64) {
    let days_in =
        |year: i64| 365 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
    match thursday {
        ..0 => (year - 1, (thursday + days_in(year - 1)) / 7 + 1),
        _ if thursday >= days_in(year) => (year + 1, 1),
        _ => (year, thursday / 7 + 1),
    }
}
