//! The clock and the calendar.

mod strftime;

use std::ffi::OsStr;
use std::sync::LazyLock;

use tz::{DateTime, TimeZone, TimeZoneRef, UtcDateTime};

use super::call::Call;
use super::limits::TIME_TEXT;
use crate::world::host;
use crate::{Array, Error, Result, Str, Value};

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;

fn local_zone() -> Result<TimeZoneRef<'static>> {
    static ZONE: LazyLock<Result<TimeZone, String>> = LazyLock::new(|| {
        zone_named(std::env::var_os("TZ").as_deref().map(OsStr::to_string_lossy).as_deref())
    });
    ZONE.as_ref().map(TimeZone::as_ref).map_err(Error::new)
}

/// The zone for a value of `TZ`. Without one it is the system's, if that has any.
fn zone_named(name: Option<&str>) -> Result<TimeZone, String> {
    let Some(name) = name else { return Ok(TimeZone::local().unwrap_or_else(|_| TimeZone::utc())) };
    TimeZone::from_posix_tz(name).or_else(|_| match name.trim_start_matches(':') {
        // These need no database.
        "" | "UTC" | "GMT" | "Etc/UTC" | "Etc/GMT" => Ok(TimeZone::utc()),
        _ => Err(format!(
            "The time zone TZ={name:?} is neither a rule such as \"CET-1CEST,M3.5.0,M10.5.0/3\" \
             nor in this system's database."
        )),
    })
}

pub fn time(_: &[Value]) -> Result<i64> {
    Ok(host::now().as_secs() as i64)
}

pub fn utime(_: &[Value]) -> Result<Array> {
    let now = host::now();
    Ok(Array::from([now.as_secs() as i64, now.subsec_micros().into()]))
}

/// The argument at `index` as a date, with the microseconds if it has them. It defaults to now.
fn moment(call: &Call, index: usize, zone: TimeZoneRef) -> Result<(DateTime, Option<i64>)> {
    let (seconds, microseconds) = match &call[index] {
        _ if !call.has(index) => (time(&[])?, None),
        Value::Int(seconds) => (*seconds, None),
        Value::Array(_) => match call.ints(index)?[..] {
            [seconds, microseconds] => (seconds, Some(microseconds)),
            _ => return Err(call.bad_value(index, "expected seconds and microseconds")),
        },
        _ => return Err(call.bad_type(index, "number/array")),
    };
    let date = DateTime::from_timespec(seconds, 0, zone);
    Ok((date.map_err(|_| call.bad_value(index, "the time is out of range"))?, microseconds))
}

pub fn ctime(args: &[Value]) -> Result<Str> {
    let (date, microseconds) = moment(&Call::new("ctime", args), 0, local_zone()?)?;
    let fraction =
        microseconds.map(|microseconds| format!(":{microseconds:06}")).unwrap_or_default();
    Ok(strftime::format(&format!("%a %b %d %T{fraction} %Y"), &date).into())
}

pub fn gmtime(args: &[Value]) -> Result<Array> {
    moment(&Call::new("gmtime", args), 0, TimeZoneRef::utc()).map(|(date, _)| fields(&date))
}

pub fn localtime(args: &[Value]) -> Result<Array> {
    moment(&Call::new("localtime", args), 0, local_zone()?).map(|(date, _)| fields(&date))
}

/// In the order of `<time.h>`.
fn fields(date: &DateTime) -> Array {
    Array::from([
        i64::from(date.second()),
        date.minute().into(),
        date.hour().into(),
        date.month_day().into(),
        (date.month() - 1).into(),
        date.year().into(),
        date.week_day().into(),
        date.year_day().into(),
        date.local_time_type().is_dst().into(),
    ])
}

pub fn mktime(args: &[Value]) -> Result<i64> {
    let call = Call::new("mktime", args);
    let fields = call.ints(0)?.try_into().map_err(|_| call.bad_value(0, "expected 9 numbers"))?;
    seconds_of(fields, local_zone()?).ok_or_else(|| call.bad_value(0, "the time is out of range"))
}

/// A field beyond its range carries into the next.
fn seconds_of(fields: [i64; 9], zone: TimeZoneRef) -> Option<i64> {
    let [second, minute, hour, day, month, year, _, _, summer_time] = fields;
    let year = year.checked_add(month.div_euclid(12))?.try_into().ok()?;
    let month_start = UtcDateTime::new(year, month.rem_euclid(12) as u8 + 1, 1, 0, 0, 0, 0).ok()?;
    let parts = [(day.checked_sub(1)?, DAY), (hour, HOUR), (minute, 60), (second, 1)];
    let on_the_clock = parts.iter().try_fold(month_start.unix_time(), |sum, (count, unit)| {
        sum.checked_add(count.checked_mul(*unit)?)
    })?;

    let rule_at = |seconds| zone.find_local_time_type(seconds).ok();
    let guess = rule_at(on_the_clock.checked_sub(rule_at(on_the_clock)?.ut_offset().into())?)?;
    let correction =
        if summer_time < 0 { 0 } else { i64::from(summer_time > 0) - i64::from(guess.is_dst()) };
    on_the_clock.checked_sub(i64::from(guess.ut_offset()) + correction * HOUR)
}

/// Always in English.
pub fn strftime(args: &[Value]) -> Result<Str> {
    let call = Call::new("strftime", args);
    let (format, clock) = match call.rest(0) {
        [] | [Value::Int(_)] => ("", 0),
        _ => (call.string(0)?.as_str(), 1),
    };
    call.count(clock)?;
    let (date, _) = moment(&call, clock, local_zone()?)?;
    let format = if format.is_empty() { "%c" } else { format };
    let text = (format.len() <= TIME_TEXT * 4).then(|| strftime::format(format, &date));
    let too_long = || call.bad_value(0, format!("the result is longer than {TIME_TEXT} bytes"));
    text.filter(|text| text.len() <= TIME_TEXT).map(Str::from).ok_or_else(too_long)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zone_that_cannot_be_read_is_named() {
        assert!(zone_named(Some("Middle/Earth")).unwrap_err().contains("TZ=\"Middle/Earth\""));
        for name in ["", "UTC", ":Etc/UTC", "UTC0"] {
            assert_eq!(
                zone_named(Some(name)).unwrap().find_local_time_type(0).unwrap().ut_offset(),
                0
            );
        }
    }

    #[test]
    fn summer_time_is_found_or_taken_as_given() {
        let zone = TimeZone::from_posix_tz("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        let noon_in_july =
            |summer_time| seconds_of([0, 0, 12, 1, 6, 2024, 0, 0, summer_time], zone.as_ref());
        assert_eq!(
            [-1, 1, 0].map(noon_in_july),
            [1_719_828_000, 1_719_828_000, 1_719_831_600].map(Some)
        );

        let date = DateTime::from_timespec(1_719_828_000, 0, zone.as_ref()).unwrap();
        assert_eq!(fields(&date), [0, 0, 12, 1, 6, 2024, 1, 182, 1]);
        assert_eq!(strftime::format("%H %z %Z", &date), "12 +0200 CEST");
    }
}
