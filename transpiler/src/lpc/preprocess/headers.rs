//! The standard headers, with the names and numbers that the driver's have.

macro_rules! headers {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("headers/", $name)))),*] };
}

const HEADERS: &[(&str, &str)] = headers! {
    "comm.h" "commands.h" "configuration.h" "debug_message.h" "driver_hook.h" "driver_info.h"
    "erq.h" "files.h" "functionlist.h" "idn.h" "include_list.h" "inherit_list.h" "input_to.h"
    "interactive_info.h" "lpctypes.h" "lwobject_info.h" "object_info.h" "pgsql.h" "regexp.h"
    "rtlimits.h" "sent.h" "signals.h" "strings.h" "struct_info.h" "telnet.h" "time.h" "tls.h"
    "trace.h" "wizlist.h" "xml.h"
};

/// The name and the text of a header.
pub fn find(name: &str) -> Option<(&'static str, &'static str)> {
    HEADERS.iter().copied().find(|&(known, _)| known == name)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    HEADERS.iter().map(|&(name, _)| name)
}
