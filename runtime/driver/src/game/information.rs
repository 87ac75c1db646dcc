//! The settings of objects and of the driver, and what scripts can learn about both.

use std::iter;

use lpc_runtime::driver::{self, ActiveCall};
use lpc_runtime::{Array, Error, Object, Result, Value, World};
use rustix::time::{ClockId, clock_gettime};

use super::master;
use super::mud::Mud;
use super::objects::record;
use crate::arguments::Arguments;

// `<configuration.h>`
const OC_COMMANDS_ENABLED: i64 = 0;
const OC_HEART_BEAT: i64 = 1;
const OC_EUID: i64 = 2;
const LC_EUID: i64 = 0;
const DC_ENABLE_HEART_BEATS: i64 = 1;
const DC_DEFAULT_RUNTIME_LIMITS: i64 = 8;
const DC_CLEANUP_TIME: i64 = 12;
const DC_RESET_TIME: i64 = 13;
const LAST_DC: i64 = 23;

// `<object_info.h>` and `<lwobject_info.h>`
const OI_ONCE_INTERACTIVE: i64 = -1;
const OI_RESET_STATE: i64 = -2;
const OI_WILL_CLEAN_UP: i64 = -3;
const OI_NO_CLONE: i64 = -11;
const OI_NO_SHADOW: i64 = -12;
const OI_SWAP_NUM: i64 = -23;
const OI_NEXT_RESET_TIME: i64 = -30;
const OI_LAST_REF_TIME: i64 = -32;
const OI_OBJECT_NEXT: i64 = -40;
const OI_OBJECT_PREV: i64 = -41;
const OI_OBJECT_POS: i64 = -42;
const OI_SHADOW_NEXT: i64 = -50;
const OI_SHADOW_PREV: i64 = -51;
const OI_SHADOW_ALL: i64 = -52;
const OI_PROG_REFS: i64 = -70;
const LAST_OI: i64 = -84;
const LAST_LI: i64 = -43;

// `<driver_info.h>`
const DI_BOOT_TIME: i64 = -1;
const DI_CURRENT_RUNTIME_LIMITS: i64 = -10;
const DI_EVAL_NUMBER: i64 = -11;
const DI_MUD_PORTS: i64 = -20;
const DI_UDP_PORT: i64 = -21;
const DI_TRACE_CURRENT: i64 = -40;
const DI_TRACE_CURRENT_DEPTH: i64 = -41;
const DI_TRACE_CURRENT_AS_STRING: i64 = -42;
const DI_TRACE_LAST_ERROR: i64 = -43;
const DI_TRACE_LAST_ERROR_AS_STRING: i64 = -44;
const DI_TRACE_LAST_UNCAUGHT_ERROR: i64 = -45;
const DI_TRACE_LAST_UNCAUGHT_ERROR_AS_STRING: i64 = -46;
const DI_NUM_HEARTBEAT_TOTAL_CYCLES: i64 = -104;
const DI_LOAD_AVERAGES: std::ops::RangeInclusive<i64> = -304..=-300;
const DI_NUM_CALLOUTS: i64 = -401;
const DI_NUM_HEARTBEATS: i64 = -402;
const DI_NUM_OBJECTS: i64 = -404;
const DI_NUM_OBJECTS_IN_LIST: i64 = -406;
const DI_NUM_OBJECTS_IN_TABLE: i64 = -407;
const DI_MEMORY_ALLOCATOR_NAME: i64 = -600;
const DI_STATUS_TEXTS: std::ops::RangeInclusive<i64> = -704..=-700;
const LAST_DI: i64 = -900;
const TRACE_TYPE_LFUN: i64 = 4;

pub fn unknown_option(args: Arguments, option: i64) -> Error {
    Error::new(format!("Illegal value {option} for {}().", args.efun))
}

pub fn configure_object(mud: &Mud, args: Arguments) -> Result<()> {
    let (object, option) = (args.object(0)?, args.int(1)?);
    if option == OC_EUID {
        return set_euid(mud, &object, args);
    }
    if master::permit_on(mud, &args[0], args.efun, args.values)? {
        match option {
            OC_COMMANDS_ENABLED => record(&object).is_living.set(args.int(2)? != 0),
            OC_HEART_BEAT => mud.heart_beats.set(&object, args.int(2)? != 0),
            _ => return Err(unknown_option(args, option)),
        }
    }
    Ok(())
}

pub fn configure_lwobject(mud: &Mud, args: Arguments) -> Result<()> {
    match args.int(1)? {
        LC_EUID => set_euid(mud, &lightweight(args)?, args),
        option => Err(unknown_option(args, option)),
    }
}

fn set_euid(mud: &Mud, object: &Object, args: Arguments) -> Result<()> {
    let euid = args.optional(2, Arguments::string)?;
    if master::permit(mud, args.efun, args.values)? {
        record(object).euid.replace(euid.cloned());
    }
    Ok(())
}

fn lightweight(args: Arguments) -> Result<Object> {
    let object = args[0].as_object().filter(|object| object.is_lightweight());
    object.cloned().ok_or_else(|| args.bad_type(0, "lwobject"))
}

/// What describes an interpreter's memory and swapping is 0.
pub fn object_info(args: Arguments) -> Result<Value> {
    let (object, option) = (args.object(0)?, args.int(1)?);
    let record = record(&object);
    let neighbour = |step: isize| {
        let all = World::current().objects();
        let position = all.iter().position(|other| *other == object)?.checked_add_signed(step)?;
        Some((position as i64, all.get(position)?.clone()))
    };
    Ok(match option {
        OC_COMMANDS_ENABLED => record.is_living.get().into(),
        OC_HEART_BEAT => record.heart_beat.get().is_some().into(),
        OC_EUID => record.euid().into(),
        OI_ONCE_INTERACTIVE => record.was_interactive.get().into(),
        OI_RESET_STATE => (!record.schedule.was_used.get()).into(),
        OI_WILL_CLEAN_UP => record.schedule.will_clean_up.get().into(),
        OI_NO_CLONE => (!object.program().is_cloneable()).into(),
        OI_NO_SHADOW => (!object.program().allows_shadows()).into(),
        OI_SWAP_NUM => Value::Int(-1),
        OI_NEXT_RESET_TIME => record.schedule.next_reset.get().into(),
        OI_LAST_REF_TIME => record.schedule.last_use.get().into(),
        OI_OBJECT_NEXT => neighbour(1).map(|(_, next)| next).into(),
        OI_OBJECT_PREV => neighbour(-1).map(|(_, previous)| previous).into(),
        OI_OBJECT_POS => neighbour(0).map(|(position, _)| position).into(),
        OI_SHADOW_NEXT => object.shadowed_by().into(),
        OI_SHADOW_PREV => object.shadowing().into(),
        OI_SHADOW_ALL => {
            iter::successors(object.shadowed_by(), Object::shadowed_by).collect::<Array>().into()
        }
        OI_PROG_REFS => (1 + self::record(object.blueprint()).dependants.get()).into(),
        LAST_OI..0 => Value::ZERO,
        _ => return Err(unknown_option(args, option)),
    })
}

pub fn lwobject_info(args: Arguments) -> Result<Value> {
    let object = lightweight(args)?;
    match args.int(1)? {
        LC_EUID => Ok(record(&object).euid().into()),
        OI_NO_CLONE => Ok((!object.program().is_cloneable()).into()),
        LAST_LI..0 => Ok(Value::ZERO),
        option => Err(unknown_option(args, option)),
    }
}

/// The settings for memory, swapping, TLS, signals and the log have no effect.
pub fn configure_driver(mud: &Mud, args: Arguments) -> Result<()> {
    let option = args.int(0)?;
    if master::permit(mud, args.efun, args.values)? {
        match option {
            DC_ENABLE_HEART_BEATS => mud.heart_beats.are_paused.set(args.int(1)? == 0),
            DC_DEFAULT_RUNTIME_LIMITS => mud.limits.set_defaults(&args[1])?,
            DC_CLEANUP_TIME => mud.resets.clean_up_time.set(args.int(1)?),
            DC_RESET_TIME => mud.resets.reset_time.set(args.int(1)?),
            0..=LAST_DC => {}
            _ => return Err(unknown_option(args, option)),
        }
    }
    Ok(())
}

/// The statistics of an interpreter's tables and memory are 0.
pub fn driver_info(mud: &Mud, args: Arguments) -> Result<Value> {
    let context = &mud.context;
    let (error, uncaught) =
        (|| context.last_error.borrow().clone(), || context.last_uncaught_error.borrow().clone());
    Ok(match args.int(0)? {
        DC_ENABLE_HEART_BEATS => (!mud.heart_beats.are_paused.get()).into(),
        DC_DEFAULT_RUNTIME_LIMITS => mud.limits.defaults(),
        DC_CLEANUP_TIME => mud.resets.clean_up_time.get().into(),
        DC_RESET_TIME => mud.resets.reset_time.get().into(),
        DI_BOOT_TIME => mud.clock.boot_time.into(),
        DI_CURRENT_RUNTIME_LIMITS => mud.limits.current(),
        DI_EVAL_NUMBER => context.number.get().into(),
        DI_MUD_PORTS => {
            mud.users.ports.borrow().iter().map(|&port| i64::from(port)).collect::<Array>().into()
        }
        DI_UDP_PORT => Value::Int(-1),
        DI_TRACE_CURRENT => Trace::current().into_array(context.beating.get()),
        DI_TRACE_CURRENT_DEPTH => (Trace::current().0.len() as i64).into(),
        DI_TRACE_CURRENT_AS_STRING => Trace::current().into_text(),
        DI_TRACE_LAST_ERROR => Trace::of(error()).into_array(None),
        DI_TRACE_LAST_ERROR_AS_STRING => Trace::of(error()).into_text(),
        DI_TRACE_LAST_UNCAUGHT_ERROR => Trace::of(uncaught()).into_array(None),
        DI_TRACE_LAST_UNCAUGHT_ERROR_AS_STRING => Trace::of(uncaught()).into_text(),
        DI_NUM_HEARTBEAT_TOTAL_CYCLES => mud.heart_beats.cycles.get().into(),
        DI_NUM_CALLOUTS => (mud.call_outs.count() as i64).into(),
        DI_NUM_HEARTBEATS => (mud.heart_beats.objects().len() as i64).into(),
        DI_NUM_OBJECTS | DI_NUM_OBJECTS_IN_LIST | DI_NUM_OBJECTS_IN_TABLE => {
            (World::current().objects().len() as i64).into()
        }
        DI_MEMORY_ALLOCATOR_NAME => "system malloc".into(),
        option if DI_LOAD_AVERAGES.contains(&option) => Value::Float(0.0),
        option if DI_STATUS_TEXTS.contains(&option) => "".into(),
        LAST_DI..=LAST_DC => Value::ZERO,
        option => return Err(unknown_option(args, option)),
    })
}

/// The outermost call first.
struct Trace(Vec<Step>);

struct Step {
    function: &'static str,
    file: String,
    object: String,
    line: u32,
}

impl Trace {
    /// Only an error gathers lines, and the calls within an object.
    fn current() -> Self {
        let step = |call: ActiveCall| Step {
            function: call.function.unwrap_or("<closure>"),
            file: format!("{}.c", &call.program.name()[1..]),
            object: call.object.name()[1..].to_owned(),
            line: 0,
        };
        Self(driver::active_calls(usize::MAX).into_iter().rev().map(step).collect())
    }

    fn of(error: Option<Error>) -> Self {
        let frames = error.iter().flat_map(|error| error.call_stack().frames()).rev();
        let steps = frames.map(|frame| Step {
            function: frame.function().unwrap_or("<closure>"),
            file: frame.file().trim_start_matches('/').to_owned(),
            object: frame.object().unwrap_or_default().trim_start_matches('/').to_owned(),
            line: frame.line(),
        });
        Self(steps.collect())
    }

    /// Each row ends in the cost so far, which is not recorded.
    fn into_array(self, beating: Option<Object>) -> Value {
        let row = |Step { function, file, object, line }| {
            let line = i64::from(line).into();
            Value::from([
                TRACE_TYPE_LFUN.into(),
                function.into(),
                file.into(),
                object.into(),
                line,
                Value::ZERO,
            ])
        };
        let first = Value::from(beating.map(|object| object.name()));
        iter::once(first).chain(self.0.into_iter().map(row)).collect::<Array>().into()
    }

    fn into_text(self) -> Value {
        let row = |Step { function, file, object, line }| {
            format!("'{function:>15}' in '{file:>20}' ('{object:>20}') line {line}\n")
        };
        self.0.into_iter().map(row).collect::<String>().into()
    }
}

/// The processor time in milliseconds, all counted as the user's, and 15 figures that are 0.
pub fn rusage() -> Value {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    let mut figures = [0_i64; 16];
    figures[0] = time.tv_sec * 1000 + time.tv_nsec / 1_000_000;
    figures.into()
}
