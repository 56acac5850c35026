package org.epihelm.formula;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Turns terms into straight-line bytecode. Only numbers and array positions reach it, never the user's text. */
final class KernelCompiler {
    /** The JIT skips methods over 8,000 bytes, and one instruction here takes at most 36. */
    private static final int INSTRUCTIONS_PER_BLOCK = 220;

    private static final String BLOCK = Type.getInternalName(KernelBlock.class);
    private static final int OUTPUT_SLOT = 7;
    private static final int CARRIED_SLOT = 8;
    private static final int COMPUTE = -1;

    /** Computes a term, or stores it at a position of the output. */
    private record Instruction(Term term, int output) {}

    private final int size;
    private final List<Instruction> program = new ArrayList<>();
    private final Map<Term, Integer> carried = new HashMap<>();

    KernelCompiler(List<Term> outputs) {
        size = outputs.size();
        Map<Term, List<Instruction>> stores = new HashMap<>();
        for (int i = 0; i < size; i++) {
            stores.computeIfAbsent(outputs.get(i), term -> new ArrayList<>()).add(new Instruction(outputs.get(i), i));
        }
        for (Term term : Term.parts(outputs)) {
            if (term.operator != null) {
                program.add(new Instruction(term, COMPUTE));
            }
            program.addAll(stores.getOrDefault(term, List.of()));
        }
    }

    Kernel compile() {
        findCarriedValues();
        List<KernelBlock> blocks = new ArrayList<>();
        for (int from = 0; from < program.size(); from += INSTRUCTIONS_PER_BLOCK) {
            blocks.add(load(generate(program.subList(from, Math.min(program.size(), from + INSTRUCTIONS_PER_BLOCK)))));
        }
        return new Kernel(blocks.toArray(KernelBlock[]::new), carried.size(), size);
    }

    private void findCarriedValues() {
        Map<Term, Integer> home = new HashMap<>();
        for (int i = 0; i < program.size(); i++) {
            Instruction instruction = program.get(i);
            int block = i / INSTRUCTIONS_PER_BLOCK;
            boolean computes = instruction.output() == COMPUTE;
            for (Term used : computes ? instruction.term().operands : List.of(instruction.term())) {
                if (home.getOrDefault(used, block) != block) {
                    carried.putIfAbsent(used, carried.size());
                }
            }
            if (computes) {
                home.put(instruction.term(), block);
            }
        }
    }

    private byte[] generate(List<Instruction> instructions) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, BLOCK + "Code", null, BLOCK, null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BLOCK, "<init>", "()V", false);
        finish(constructor);

        MethodVisitor code = writer.visitMethod(0, "run", "(D[D[D[D[D[D[D)V", null, null);
        Map<Term, Integer> locals = new HashMap<>();
        for (Instruction instruction : instructions) {
            Term term = instruction.term();
            if (instruction.output() != COMPUTE) {
                store(code, OUTPUT_SLOT, instruction.output(), term, locals);
            } else if (term.operator != null) {
                term.operands.forEach(operand -> push(code, operand, locals));
                operate(code, term.operator);
                int slot = CARRIED_SLOT + 1 + 2 * locals.size();
                code.visitVarInsn(Opcodes.DSTORE, slot);
                locals.put(term, slot);
                Integer position = carried.get(term);
                if (position != null) {
                    store(code, CARRIED_SLOT, position, term, locals);
                }
            }
        }
        finish(code);
        return writer.toByteArray();
    }

    private void store(MethodVisitor code, int array, int position, Term term, Map<Term, Integer> locals) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitLdcInsn(position);
        push(code, term, locals);
        code.visitInsn(Opcodes.DASTORE);
    }

    private void push(MethodVisitor code, Term term, Map<Term, Integer> locals) {
        Integer local = locals.get(term);
        Integer position = carried.get(term);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (position != null) {
            pushElement(code, CARRIED_SLOT, position);
        } else if (term.input == null) {
            code.visitLdcInsn(term.value());
        } else {
            // The slots follow the arguments of Block.run; a double takes two.
            switch (term.input) {
                case TIME -> code.visitVarInsn(Opcodes.DLOAD, 1);
                case STATE -> pushElement(code, 3, term.index);
                case CONTROL -> pushElement(code, 4, term.index);
                case WEIGHT -> pushElement(code, 5, term.index);
                case PARAMETER -> pushElement(code, 6, term.index);
            }
        }
    }

    private static void pushElement(MethodVisitor code, int array, int position) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitLdcInsn(position);
        code.visitInsn(Opcodes.DALOAD);
    }

    private static void operate(MethodVisitor code, Operator operator) {
        switch (operator) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case POWER -> call(code, Math.class, "pow", operator);
            case EXP, LOG, SQRT, ABS, SIN, COS, TANH, MIN, MAX, FLOOR ->
                call(code, Math.class, operator.name().toLowerCase(Locale.ROOT), operator);
            case LESS -> call(code, Branches.class, "less", operator);
            case AT_MOST -> call(code, Branches.class, "atMost", operator);
            case GREATER -> call(code, Branches.class, "greater", operator);
            case AT_LEAST -> call(code, Branches.class, "atLeast", operator);
            case EQUAL -> call(code, Branches.class, "equal", operator);
            case UNEQUAL -> call(code, Branches.class, "unequal", operator);
            case MOD, SUM, SUM_OVER, MIX -> throw new IllegalStateException("A graph holds no " + operator);
            case IF -> call(code, Branches.class, "choose", operator);
            case GUARDED_MULTIPLY -> call(code, Branches.class, "guardedMultiply", operator);
        }
    }

    private static void call(MethodVisitor code, Class<?> owner, String method, Operator operator) {
        String descriptor = "(" + "D".repeat(operator.arity()) + ")D";
        code.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), method, descriptor, false);
    }

    private static void finish(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** A hidden class is unloaded once its kernel is no longer used. */
    private static KernelBlock load(byte[] bytecode) {
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(bytecode, true).lookupClass();
            return type.asSubclass(KernelBlock.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A compiled formula did not load", e);
        }
    }
}
