//! The efuns that go to the driver, by name.

use lpc_runtime::{Error, Result, Value, driver};

use super::mud::Mud;
use super::objects::{self, record};
use super::players::{self, actions, commands, input, messages, settings};
use super::time::call_outs;
use super::{hooks, information, master, wizards};
use crate::arguments::Arguments;

fn value(outcome: Result<impl Into<Value>>) -> Result<Value> {
    outcome.map(Into::into)
}

pub fn call(mud: &Mud, args: Arguments) -> Result<Value> {
    let context = &mud.context;
    match args.efun {
        "this_player" => Ok(context.player.get().into()),
        "this_interactive" => Ok(context.interactive.get().into()),
        "set_this_player" => {
            value(args.optional(0, Arguments::object).map(|it| context.player.set(it)))
        }
        "living" => Ok(args[0].as_object().is_some_and(|it| record(it).is_living.get()).into()),
        "interactive" => value(args.object_or_caller(0).map(|it| players::user(&it).is_some())),
        "users" => Ok(mud.users.objects().into()),
        "exec" => value(players::exec(mud, args)),
        "remove_interactive" => value(players::remove_interactive(mud, args)),
        "configure_interactive" => value(settings::configure_interactive(mud, args)),
        "interactive_info" => settings::interactive_info(mud, args),

        "say" => value(messages::say(mud, args)),
        "tell_object" => value(messages::tell_object(mud, args)),
        "tell_room" => value(messages::tell_room(mud, args)),
        "binary_message" => value(messages::binary_message(mud, args)),
        "snoop" => value(messages::snoop(mud, args)),

        "add_action" => value(actions::add_action(mud, args)),
        "remove_action" => value(actions::remove_action(mud, args)),
        "query_actions" => actions::query_actions(args),
        "match_command" => value(actions::match_command(args)),
        "command" => value(commands::command(mud, args)),
        "execute_command" => value(commands::execute_command(mud, args)),
        "command_stack" => Ok(commands::command_stack(mud).into()),
        "command_stack_depth" => Ok((commands::command_stack(mud).len() as i64).into()),
        "notify_fail" => value(commands::notify_fail(mud, args)),
        "query_notify_fail" => Ok(commands::query_notify_fail(mud, args)),
        "query_verb" => Ok(commands::query_verb(mud, args).into()),
        "query_command" => Ok(commands::query_command(mud).into()),

        "input_to" => value(input::input_to(mud, args)),
        "find_input_to" => value(input::find_input_to(args)),
        "remove_input_to" => value(input::remove_input_to(mud, args)),
        "input_to_info" => input::input_to_info(args),

        "call_out" => value(call_outs::call_out(mud, args)),
        "find_call_out" => value(call_outs::find_call_out(mud, args)),
        "remove_call_out" => value(call_outs::remove_call_out(mud, args)),
        "call_out_info" => value(call_outs::call_out_info(mud)),
        "heart_beat_info" => {
            Ok(mud.heart_beats.objects().into_iter().collect::<lpc_runtime::Array>().into())
        }
        "set_next_reset" => {
            Ok(record(&args.caller()?).schedule.set_next_reset(mud, args.int(0)?).into())
        }

        "getuid" | "creator" => value(args.object_or_caller(0).map(|it| record(&it).uid())),
        "geteuid" => value(args.object_or_caller(0).map(|it| record(&it).euid())),
        "get_extra_wizinfo" => wizards::get_extra_wizinfo(mud, args),
        "set_extra_wizinfo" => value(wizards::set_extra_wizinfo(mud, args)),
        "wizlist_info" => value(wizards::wizlist_info(mud)),
        "get_error_file" => wizards::get_error_file(mud, args),

        "shadow" => value(objects::shadow(mud, args)),
        "unshadow" => value(objects::unshadow(args)),
        "process_string" => value(objects::process_string(args)),
        "configure_object" => value(information::configure_object(mud, args)),
        "configure_lwobject" => value(information::configure_lwobject(mud, args)),
        "object_info" => information::object_info(args),
        "lwobject_info" => information::lwobject_info(args),
        "program_time" => Ok(mud.clock.boot_time.into()),

        "get_eval_cost" => Ok(driver::budget().into()),
        "master" if args[0].is_true() => Ok(mud.master.loaded().into()),
        "master" => value(master::object(mud)),
        "set_driver_hook" => value(hooks::set_driver_hook(mud, args)),
        "configure_driver" => value(information::configure_driver(mud, args)),
        "driver_info" => information::driver_info(mud, args),
        "debug_message" => {
            value(args.string(0).map(|text| super::mud::log(format_args!("{text}"))))
        }
        "rusage" => Ok(information::rusage()),
        "shutdown" => value(shutdown(mud, args)),

        #[cfg(feature = "sqlite")]
        "sl_open" | "sl_exec" | "sl_insert_id" | "sl_close" => super::database::call(mud, args),
        #[cfg(not(feature = "sqlite"))]
        "sl_open" | "sl_exec" | "sl_insert_id" | "sl_close" => {
            Err(Error::new(format!("{}() needs the feature `sqlite` of lpc-driver.", args.efun)))
        }

        // They only tune an interpreter.
        "replace_program" | "garbage_collection" | "swap" | "trace" | "traceprefix" => {
            Ok(Value::ZERO)
        }
        // As on a driver that has these services switched off.
        "attach_erq_demon"
        | "send_erq"
        | "send_udp"
        | "tls_available"
        | "tls_refresh_certs"
        | "tls_deinit_connection"
        | "tls_check_certificate"
        | "tls_query_connection_state"
        | "tls_query_connection_info" => Ok(Value::ZERO),

        efun => mud.files().call(args).unwrap_or_else(|| {
            Err(Error::new(format!("The efun {efun}() is not available in this driver.")))
        }),
    }
}

fn shutdown(mud: &Mud, args: Arguments) -> Result<()> {
    let status = args.int(0)?;
    if master::permit(mud, "shutdown", &[status.into()])? {
        mud.shutdown.set(Some(status));
    }
    Ok(())
}
