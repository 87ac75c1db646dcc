//! `configure_interactive` and `interactive_info`

use std::iter;
use std::net::{IpAddr, SocketAddr};

use lpc_runtime::{Array, Object, Result, Str, Value};

use super::{User, messages, user};
use crate::arguments::Arguments;
use crate::encoding::encode;
use crate::game::information::unknown_option;
use crate::game::master;
use crate::game::mud::Mud;

// `<configuration.h>`
const IC_MAX_WRITE_BUFFER_SIZE: i64 = 0;
const IC_SOCKET_BUFFER_SIZE: i64 = 1;
const IC_COMBINE_CHARSET_AS_STRING: i64 = 2;
const IC_COMBINE_CHARSET_AS_ARRAY: i64 = 3;
const IC_CONNECTION_CHARSET_AS_STRING: i64 = 4;
const IC_CONNECTION_CHARSET_AS_ARRAY: i64 = 5;
const IC_QUOTE_IAC: i64 = 6;
const IC_TELNET_ENABLED: i64 = 7;
const IC_MCCP: i64 = 8;
const IC_PROMPT: i64 = 9;
const IC_MAX_COMMANDS: i64 = 10;
const IC_MODIFY_COMMAND: i64 = 11;
const IC_ENCODING: i64 = 12;

// `<interactive_info.h>`
const II_IP_NAME: i64 = -1;
const II_IP_NUMBER: i64 = -2;
const II_IP_PORT: i64 = -3;
const II_IP_ADDRESS: i64 = -4;
const II_MUD_PORT: i64 = -5;
const II_MCCP_STATS: i64 = -10;
const II_INPUT_PENDING: i64 = -20;
const II_EDITING: i64 = -21;
const II_IDLE: i64 = -22;
const II_NOECHO: i64 = -23;
const II_CHARMODE: i64 = -24;
const II_SNOOP_NEXT: i64 = -30;
const II_SNOOP_PREV: i64 = -31;
const II_SNOOP_ALL: i64 = -32;

/// One bit for each ASCII character that may be sent: by default all but NUL.
const DEFAULT_CHARSET: u128 = !1;

#[derive(Clone)]
pub struct Settings {
    /// Negative for no limit, like `commands_a_second`.
    backlog: i64,
    commands_a_second: i64,
    pub charset: u128,
    pub quotes_iac: bool,
    pub has_telnet: bool,
    pub prompt: Value,
    pub modifier: Value,
    pub encoding: Str,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            backlog: 100_000,
            commands_a_second: 1000,
            charset: DEFAULT_CHARSET,
            quotes_iac: true,
            has_telnet: true,
            prompt: Value::ZERO,
            modifier: Value::ZERO,
            encoding: "ISO-8859-1//TRANSLIT".into(),
        }
    }
}

impl Settings {
    pub fn most_commands(&self) -> u64 {
        self.commands_a_second.try_into().unwrap_or(u64::MAX)
    }

    pub fn largest_backlog(&self) -> usize {
        self.backlog.try_into().unwrap_or(usize::MAX)
    }

    pub fn is_utf8(&self) -> bool {
        self.encoding.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("UTF-8"))
    }

    fn set(&mut self, args: Arguments) -> Result<()> {
        match args.int(1)? {
            IC_MAX_WRITE_BUFFER_SIZE => self.backlog = args.int(2)?,
            // They only tune how bytes travel.
            IC_SOCKET_BUFFER_SIZE | IC_COMBINE_CHARSET_AS_STRING | IC_COMBINE_CHARSET_AS_ARRAY => {}
            IC_CONNECTION_CHARSET_AS_STRING | IC_CONNECTION_CHARSET_AS_ARRAY => {
                self.charset = charset(&args[2])
            }
            IC_QUOTE_IAC => self.quotes_iac = args.int(2)? != 0,
            IC_TELNET_ENABLED => self.has_telnet = args.int(2)? != 0,
            IC_PROMPT => self.prompt = args[2].clone(),
            IC_MAX_COMMANDS => self.commands_a_second = args.int(2)?,
            IC_MODIFY_COMMAND => self.modifier = args.optional(2, Arguments::object)?.into(),
            IC_ENCODING => {
                let name = args.string(2)?;
                encode("", name)
                    .map_err(|_| args.bad_value(2, &format!("unsupported encoding '{name}'")))?;
                self.encoding = name.clone();
            }
            option => return Err(unknown_option(args, option)),
        }
        Ok(())
    }

    fn get(&self, option: i64) -> Option<Value> {
        let allowed = (0..128_u8).filter(|code| self.charset >> code & 1 != 0);
        Some(match option {
            IC_MAX_WRITE_BUFFER_SIZE => self.backlog.into(),
            IC_SOCKET_BUFFER_SIZE | IC_MCCP => Value::ZERO,
            IC_COMBINE_CHARSET_AS_STRING => "".into(),
            IC_COMBINE_CHARSET_AS_ARRAY => [0_i64; 16].into(),
            IC_CONNECTION_CHARSET_AS_STRING => allowed.map(char::from).collect::<String>().into(),
            IC_CONNECTION_CHARSET_AS_ARRAY => self.charset.to_le_bytes().map(i64::from).into(),
            IC_QUOTE_IAC => self.quotes_iac.into(),
            IC_TELNET_ENABLED => self.has_telnet.into(),
            IC_PROMPT => self.prompt.clone(),
            IC_MAX_COMMANDS => self.commands_a_second.into(),
            IC_MODIFY_COMMAND => self.modifier.clone(),
            IC_ENCODING => Value::from(&self.encoding),
            _ => return None,
        })
    }
}

/// From a string of the characters, or from an array with a byte for each eight of them.
fn charset(setting: &Value) -> u128 {
    match setting {
        Value::String(text) => {
            text.bytes().filter(u8::is_ascii).fold(0, |set, code| set | 1 << code)
        }
        Value::Array(bytes) => u128::from_le_bytes(std::array::from_fn(|index| {
            bytes.get(index).and_then(|byte| byte.as_int()).unwrap_or(0) as u8
        })),
        _ => DEFAULT_CHARSET,
    }
}

/// The user that the first argument names. 0 names the defaults for new ones.
fn subject(args: Arguments) -> Result<Option<std::rc::Rc<User>>> {
    let interactive =
        |object| user(&object).ok_or_else(|| args.bad_value(0, "Object is not interactive"));
    args.optional(0, Arguments::object)?.map(interactive).transpose()
}

pub fn configure_interactive(mud: &Mud, args: Arguments) -> Result<()> {
    let user = subject(args)?;
    if master::permit_on(mud, &args[0], args.efun, args.values)? {
        user.as_ref().map_or(&mud.users.defaults, |user| &user.settings).borrow_mut().set(args)?;
    }
    Ok(())
}

pub fn interactive_info(mud: &Mud, args: Arguments) -> Result<Value> {
    let option = args.int(1)?;
    if matches!(option, II_SNOOP_NEXT | II_SNOOP_PREV | II_SNOOP_ALL) {
        return snoop_info(mud, &args.object(0)?, option);
    }
    let Some(user) = subject(args)? else {
        let default = mud.users.defaults.borrow().get(option);
        return default.ok_or_else(|| {
            args.bad_value(0, "there is no default value for non-configuration values")
        });
    };
    Ok(match option {
        II_IP_NAME | II_IP_NUMBER => user.address.ip().to_canonical().to_string().into(),
        II_IP_PORT => i64::from(user.address.port()).into(),
        II_IP_ADDRESS => socket_address(user.address).into(),
        II_MUD_PORT => i64::from(user.port).into(),
        II_MCCP_STATS | II_EDITING => Value::ZERO,
        II_INPUT_PENDING => user.input.receiver().into(),
        II_IDLE => (mud.clock.time() - user.last_input.get()).into(),
        II_NOECHO => user.input.is_hidden().into(),
        II_CHARMODE => user.input.is_by_character().into(),
        _ => user.settings.borrow().get(option).ok_or_else(|| unknown_option(args, option))?,
    })
}

fn snoop_info(mud: &Mud, object: &Object, option: i64) -> Result<Value> {
    let is_master = lpc_runtime::World::current().current_object() == mud.master.loaded();
    let is_allowed =
        is_master || master::apply(mud, "valid_query_snoop", &[object.into()])?.is_true();
    let mut snoopers = iter::successors(messages::snooper(object), messages::snooper);
    Ok(match option {
        _ if !is_allowed => Value::ZERO,
        II_SNOOP_NEXT => snoopers.next().into(),
        II_SNOOP_PREV => {
            messages::snooped_by(mud, object).and_then(|user| user.object.get()).into()
        }
        _ => snoopers.collect::<Array>().into(),
    })
}

/// The bytes of Linux's `sockaddr_in` or `sockaddr_in6`.
fn socket_address(address: SocketAddr) -> Array {
    let port = address.port().to_be_bytes();
    let bytes = match address.ip() {
        IpAddr::V4(ip) => [&[2, 0][..], &port, &ip.octets(), &[0; 8]].concat(),
        IpAddr::V6(ip) => [&[10, 0][..], &port, &[0; 4], &ip.octets(), &[0; 4]].concat(),
    };
    bytes.into_iter().map(i64::from).collect()
}
