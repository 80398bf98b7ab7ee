//! The memory that machine code shares with Rust, and the functions that it calls.
//!
//! The functions have one contract. `run` is the driver's [`Run`], whose `machine` is borrowed for
//! the machine code alone. The operands that a function reads were just stored, and its pointers come
//! from values or code that are alive.
#![expect(unsafe_op_in_unsafe_fn, reason = "every function rests on the one contract above")]

use std::any::Any;
use std::mem::{ManuallyDrop, MaybeUninit, transmute};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::exit::{Exit, Unwound};
use super::flow::MOST_REGISTERS;
use crate::budget::{Balance, Budget};
use crate::compile::{Code, Reg, Routine, Variable};
use crate::error::{Error, Result};
use crate::syntax::{Capture, NodeId};
use crate::value::{Dict, List, ModuleId, VALUE_SIZE, Value, discard, duplicate};
use crate::vm::Machine;
use crate::words::{Action, Binding, Builtin, Context, GlobalId, WIDEST_EFFECT};

/// How deep calls are inlined, and how many values are kept from the real stack.
pub(super) const MOST_INLINED: usize = 3;
pub(super) const MOST_PENDING: usize = 16;

/// What a function returns when the code must take its exit.
pub(super) const STOPPED: i64 = -1;

pub(super) struct Run {
    pub machine: *mut Machine,
    /// The module that a built-in acts for.
    pub module: i64,
    /// Arguments and results, which this never drops.
    pub operands: [MaybeUninit<Value>; MOST_REGISTERS + 1],
    /// The words that an exit stores, and the answers of functions that keep all registers.
    pub saved: [i64; 2 * ((MOST_INLINED + 1) * MOST_REGISTERS + MOST_PENDING)],
    pub exits: Vec<Exit>,
    /// The index of the exit that was taken first.
    pub exit_taken: Option<usize>,
    pub unwound: Vec<Unwound>,
    /// Why a built-in has stopped the code, and values for the registers of its frame.
    pub stop: Option<Stop>,
    pub returned: Vec<(Reg, Value)>,
    /// A panic in the host's code, which cannot unwind through machine code.
    pub panic: Option<Box<dyn Any + Send>>,
    /// How many calls the machine code could make when it was entered.
    pub first_room: usize,
}

pub(super) enum Stop {
    Failed(Error, Balance),
    /// The word is done, and has made a request or changed a name or the precision. Its results start here.
    After(Reg),
}

impl Run {
    pub fn new() -> Run {
        Run {
            machine: std::ptr::null_mut(),
            module: 0,
            operands: [const { MaybeUninit::uninit() }; _],
            saved: [0; _],
            exits: Vec::new(),
            exit_taken: None,
            unwound: Vec::new(),
            stop: None,
            returned: Vec::new(),
            panic: None,
            first_room: 0,
        }
    }

    unsafe fn machine<'a>(&self) -> &'a mut Machine {
        &mut *self.machine
    }

    unsafe fn operand<'a>(&self, index: usize) -> &'a Value {
        &*self.operands.as_ptr().add(index).cast()
    }

    unsafe fn take_operand(&self, index: usize) -> Value {
        take(self.operands.as_ptr().add(index))
    }

    unsafe fn take_operands(&self, count: usize) -> impl ExactSizeIterator<Item = Value> + use<> {
        let first = self.operands.as_ptr();
        (0..count).map(move |index| take(first.add(index)))
    }

    /// Does the work of a built-in. If that fails, the machine deals with it as with any failed step.
    #[inline(always)]
    unsafe fn attempt<T>(&mut self, work: impl FnOnce(&mut Machine) -> Result<T>) -> Option<T> {
        let machine = self.machine();
        let before = machine.context.budget.balance();
        match catch_unwind(AssertUnwindSafe(|| work(machine))) {
            Ok(Ok(result)) => return Some(result),
            Ok(Err(error)) => self.stop = Some(Stop::Failed(error, before)),
            Err(panic) => self.panic = Some(panic),
        }
        None
    }

    unsafe fn new_list(&mut self, items: impl ExactSizeIterator<Item = Value>) -> i64 {
        self.machine().context.budget.spend(List::footprint(items.len()));
        word(Value::List(List::collect(items, ModuleId(self.module as u32))))
    }

    /// Does work that may drop a value of the host's, and so panic.
    unsafe fn shielded(&mut self, work: impl FnOnce(&mut Machine)) {
        self.attempt(|machine| {
            work(machine);
            Ok(())
        });
    }

    /// Searches a dict. A search that fails is refunded, since the interpreter will make it again.
    #[inline(always)]
    unsafe fn search(&mut self, work: impl FnOnce(&mut Budget) -> Option<*const Value>) -> i64 {
        let budget = &mut self.machine().context.budget;
        let before = budget.balance();
        let Some(place) = work(budget) else {
            budget.rewind(before);
            return STOPPED;
        };
        place as i64
    }
}

/// Reads the two words apart, as they were written: one wide load would stall.
unsafe fn take(operand: *const MaybeUninit<Value>) -> Value {
    let words = operand.cast::<MaybeUninit<i64>>();
    transmute([words.read_volatile(), words.add(1).read_volatile()])
}

/// Gives up a value, of a kind that the code knows, to the code.
fn word(value: Value) -> i64 {
    super::layout::word_of(&ManuallyDrop::new(value))
}

/// Borrows the list that has this word.
unsafe fn list(word: i64) -> ManuallyDrop<Rc<List>> {
    transmute(word)
}

pub(super) unsafe extern "C" fn leave(run: &mut Run, exit: usize) {
    run.exit_taken.get_or_insert(exit);
    run.exits[exit].unwind(&run.saved, run.machine(), &mut run.unwound);
}

/// Starts a new slice of fuel, unless the interpreter must see to a census, an interrupt or the end of the fuel.
/// The code has taken `cost` from a slice that was too small, so that is put back first.
pub(super) unsafe extern "C" fn refuel(run: &mut Run, cost: u32) {
    let budget = &mut run.machine().context.budget;
    budget.put_back(cost);
    if !budget.census_is_due() && run.panic.is_none() {
        // The code sees from the slice whether this has worked.
        _ = budget.prepare(cost);
    }
}

pub(super) unsafe extern "C" fn release(run: &mut Run, tag: i64, word: i64) {
    if let Err(panic) = catch_unwind(|| drop(transmute::<[i64; 2], Value>([tag, word]))) {
        run.panic = Some(panic);
    }
}

#[inline(always)]
unsafe fn value_of(run: &mut Run, word: &Builtin) -> Option<Value> {
    let [a, b] = [run.operands.as_ptr().cast::<Value>(), run.operands.as_ptr().add(1).cast()];
    run.attempt(|Machine { context, .. }| match word.action {
        Action::Binary(word) => word(context, &*a, &*b),
        Action::Unary(word) | Action::Summary(word) => word(context, &*a),
        Action::Constant(value) => value(context),
        _ => unreachable!("the translation has looked at the action"),
    })
}

/// Calls a built-in that borrows its operands. Its result takes the place of the first.
pub(super) unsafe extern "C" fn call_borrowing(run: &mut Run, word: &Builtin) -> i64 {
    let Some(result) = value_of(run, word) else { return STOPPED };
    run.operands[0].write(result);
    0
}

pub(super) unsafe extern "C" fn call_test(run: &mut Run, word: &Builtin) -> i64 {
    value_of(run, word).map_or(STOPPED, |result| (result.truth() == Some(true)).into())
}

/// Calls the built-in of an instruction, which owns the operands whose last use this is. After the
/// widest window comes the local that is assigned next, which it owns too.
pub(super) unsafe extern "C" fn call_in_place(run: &mut Run, code: &Code, pc: usize, dst: usize) -> i64 {
    let (site, dst) = (&code.sites[pc], Reg::at(dst));
    let Some(Action::InPlace(word)) = site.word.map(|word| word.action) else {
        unreachable!("the translation has looked at the action")
    };
    let (args, outputs) = (code.inputs_at(site), site.outputs as usize);
    let mut window = ManuallyDrop::new([const { Value::Nil }; WIDEST_EFFECT]);
    let window = &mut window[..args.len().max(outputs)];
    for (index, arg) in args.iter().enumerate() {
        let operand = if arg.is_last_use() { run.take_operand(index) } else { duplicate(run.operand(index)) };
        std::ptr::write(&mut window[index], operand);
    }
    let mut local = match site.assigns {
        Some(Variable::Local(_)) => run.take_operand(WIDEST_EFFECT),
        _ => Value::Nil,
    };
    let context = &mut run.machine().context;
    context.module = ModuleId(run.module as u32);
    let lent = site.assigns.and_then(|variable| {
        let held = held_by(variable, &mut local, context, &window[0])?;
        let index = window.iter().position(|operand| operand.is_same_object(held))?;
        *held = Value::Nil;
        Some((variable, index))
    });

    let digits = context.modes.digits;
    let is_done = run.attempt(|machine| word(&mut machine.context, window)).is_some();
    let context = &mut run.machine().context;
    let is_current = code.generation == *context.globals.generation() && context.modes.digits == digits;
    let goes_on = is_done && context.request.is_none() && is_current;
    if goes_on {
        (0..outputs).for_each(|index| _ = run.operands[index].write(window[index].take()));
    } else if is_done {
        run.stop = Some(Stop::After(dst));
        run.returned.extend((0..outputs).map(|index| (dst.plus(index), window[index].take())));
    } else {
        if let Some((variable, index)) = lent
            && let Some(held) = held_by(variable, &mut local, context, &window[0])
        {
            *held = window[index].clone();
        }
        if let Some(Variable::Local(home)) = site.assigns {
            run.returned.push((home, local.take()));
        }
        let moved = args.iter().zip(&mut *window).filter(|(arg, _)| arg.is_last_use());
        run.returned.extend(moved.map(|(arg, operand)| (arg.place(), operand.take())));
    }
    for left in window.iter_mut().chain([&mut local]).filter(|left| left.is_on_heap()) {
        let [tag, word] = transmute::<Value, [i64; 2]>(left.take());
        release(run, tag, word);
    }
    discard(local);
    if goes_on { 0 } else { STOPPED }
}

/// The value of a variable. A global that `Lend` has emptied first gets it back from `borrower`.
fn held_by<'a>(
    variable: Variable,
    local: &'a mut Value,
    context: &'a mut Context,
    borrower: &Value,
) -> Option<&'a mut Value> {
    let Variable::Global(global) = variable else { return Some(local) };
    let binding = &mut context.globals.bindings[global.index()];
    if let Binding::Lent = binding {
        *binding = Binding::Variable(borrower.clone());
    }
    if let Binding::Variable(value) = binding { Some(value) } else { None }
}

pub(super) unsafe extern "C" fn call_on_stack(run: &mut Run, word: &Builtin) -> i64 {
    let Action::Stack(word) = word.action else {
        unreachable!("only words that work on the stack are called there")
    };
    run.attempt(|machine| word(&mut machine.context, &mut machine.stack)).map_or(STOPPED, |()| 0)
}

pub(super) unsafe extern "C" fn make_list(run: &mut Run, count: usize) -> i64 {
    let items = run.take_operands(count);
    run.new_list(items)
}

pub(super) unsafe extern "C" fn make_closure(run: &mut Run, capture: &Capture, count: usize) -> i64 {
    run.machine().context.budget.spend(capture.footprint);
    word(capture.close(run.take_operands(count).collect()))
}

/// Takes a list, and gives one of the same items that `map` may change.
pub(super) unsafe extern "C" fn own_list(run: &mut Run, shared: i64) -> i64 {
    let mut shared = ManuallyDrop::into_inner(list(shared));
    if List::unshared(&mut shared).is_some() {
        return word(Value::List(shared));
    }
    run.machine().context.budget.spend(List::footprint(shared.items().len()));
    let mut own = List::new(shared.items().iter().map(duplicate).collect());
    own.home = ModuleId(run.module as u32);
    word(Value::List(Rc::new(own)))
}

/// Saves the address and the number of a list's items.
pub(super) unsafe extern "C" fn find_items(run: &mut Run, of: i64) {
    let of = list(of);
    (run.saved[0], run.saved[1]) = (of.items().as_ptr() as i64, of.items().len() as i64);
}

/// Pays for one more item of a list that has one owner, and makes room for it.
pub(super) unsafe extern "C" fn prepare_append(run: &mut Run, target: i64) {
    run.machine().context.budget.record(VALUE_SIZE);
    List::unshared(&mut list(target)).expect("the code has checked the list").allocate_one();
}

/// Leaves in a block the addresses of its routine and of its captured values, if it has been compiled.
pub(super) unsafe extern "C" fn identify(run: &mut Run, block: i64) {
    let block = list(block);
    if let Some(code) = Routine::ready(&block, run.machine().context.globals.generation()) {
        let captured = block.closure().map_or(0, |closure| closure.values.as_ptr() as usize);
        block.shortcut().set([code.routine.as_ptr() as usize, captured]);
    }
}

/// The address of a key's value. Without `MUST_EXIST`, it is 0 if the dict lacks the key.
pub(super) unsafe extern "C" fn find_key<const MUST_EXIST: bool>(run: &mut Run, dict: &Dict) -> i64 {
    let key = run.operand(0);
    run.search(|budget| match dict.get(key, budget).ok()? {
        None if MUST_EXIST => None,
        found => Some(found.map_or(std::ptr::null(), std::ptr::from_ref)),
    })
}

/// The address of a key's value in a dict that has one owner. The key is added if it is new.
pub(super) unsafe extern "C" fn place_key(run: &mut Run, dict: &mut Dict) -> i64 {
    let key = run.operand(0);
    run.search(|budget| Some(std::ptr::from_mut(dict.entry(key, budget).ok()?).cast_const()))
}

/// The index of the variable of Small that the operand names, if it was named lately.
pub(super) unsafe extern "C" fn find_variable(run: &mut Run) -> i64 {
    let variable = run.machine().context.environments.recent_variable(run.operand(0));
    variable.map_or(STOPPED, |variable| variable.index() as i64)
}

/// Takes the operand.
pub(super) unsafe extern "C" fn set_variable(run: &mut Run, index: usize) {
    let value = run.take_operand(0);
    run.shielded(|machine| machine.set_variable(GlobalId(index as u32), value));
}

/// Saves the new value of the counter that the operand names.
pub(super) unsafe extern "C" fn increment_variable(run: &mut Run) -> i64 {
    let Some(count) = run.machine().increment_variable(run.operand(0)) else { return STOPPED };
    run.saved[0] = count;
    0
}

pub(super) unsafe extern "C" fn enter_environment(run: &mut Run) {
    run.machine().enter_environment();
}

pub(super) unsafe extern "C" fn leave_environment(run: &mut Run) {
    run.shielded(Machine::leave_environment);
}

pub(super) unsafe extern "C" fn allocate_stack(run: &mut Run, count: usize) {
    run.machine().stack.allocate(count);
}

/// Lets the code pop this many values, if there are that many.
pub(super) unsafe extern "C" fn reach(run: &mut Run, count: usize) {
    run.machine().stack.reach(count);
}

pub(super) unsafe extern "C" fn open(run: &mut Run) -> usize {
    let stack = &mut run.machine().stack;
    stack.set_floor(stack.height())
}

pub(super) unsafe extern "C" fn close(run: &mut Run, floor: usize) -> i64 {
    let stack = &mut run.machine().stack;
    let items = stack.pop_many(stack.visible().len()).unwrap_or_default();
    stack.set_floor(floor);
    run.new_list(items.into_iter())
}

/// `room` tells how deep the call is. Its frame is made before any error looks for the handler.
pub(super) unsafe extern "C" fn begin_try(run: &mut Run, room: usize, node: NodeId) {
    let machine = run.machine();
    machine.begin_try(machine.frames.len() - 1 + run.first_room - room, node);
}

pub(super) unsafe extern "C" fn end_try(run: &mut Run) {
    run.machine().end_try();
}
