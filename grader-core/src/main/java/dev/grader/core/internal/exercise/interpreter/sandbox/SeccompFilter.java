package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A seccomp filter that refuses the system calls by which a process can hold memory that is neither resident in it nor
 * in a folder of limited size: memfd files, System V objects and anonymous shared mappings. They fail with ENOSYS, as
 * on an old kernel, so that a runtime falls back to /dev/shm. The filter is a classic BPF program; see seccomp(2).
 */
final class SeccompFilter {
    /**
     * The numbers of one architecture.
     *
     * @param audit its AUDIT_ARCH constant
     * @param refused memfd_create, memfd_secret, shmget, msgget and semget
     */
    private record Architecture(int audit, int mmap, List<Integer> refused) {}

    private static final Map<String, Architecture> ARCHITECTURES = Map.of(
            "amd64", new Architecture(0xC000003E, 9, List.of(319, 447, 29, 68, 64)),
            "aarch64", new Architecture(0xC00000B7, 222, List.of(279, 447, 194, 186, 190)));

    private static final int LOAD = 0x20;
    private static final int AND = 0x54;
    private static final int IF_EQUAL = 0x15;
    private static final int IF_AT_LEAST = 0x35;
    private static final int RETURN = 0x06;

    // Offsets in struct seccomp_data.
    private static final int CALL_NUMBER = 0;
    private static final int ARCHITECTURE = 4;
    private static final int FOURTH_ARGUMENT = 40;

    private static final int ALLOW = 0x7FFF0000;
    private static final int FAIL_WITH_ENOSYS = 0x00050000 | 38;
    private static final int FIRST_X32_CALL = 0x40000000;
    private static final int SHARED_AND_ANONYMOUS = 0x01 | 0x20;

    private final ByteBuffer program = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);

    private SeccompFilter(Architecture numbers) {
        // The 32-bit interfaces number their calls differently, so they are refused whole.
        add(LOAD, 0, 0, ARCHITECTURE);
        add(IF_EQUAL, 1, 0, numbers.audit());
        add(RETURN, 0, 0, FAIL_WITH_ENOSYS);
        add(LOAD, 0, 0, CALL_NUMBER);
        refuseIf(IF_AT_LEAST, FIRST_X32_CALL);
        numbers.refused().forEach(call -> refuseIf(IF_EQUAL, call));
        add(IF_EQUAL, 1, 0, numbers.mmap());
        add(RETURN, 0, 0, ALLOW);
        add(LOAD, 0, 0, FOURTH_ARGUMENT);
        add(AND, 0, 0, SHARED_AND_ANONYMOUS);
        refuseIf(IF_EQUAL, SHARED_AND_ANONYMOUS);
        add(RETURN, 0, 0, ALLOW);
    }

    /** Returns the filter, or nothing on a machine that is neither x86-64 nor ARM64. */
    static Optional<byte[]> forThisMachine() {
        return Optional.ofNullable(ARCHITECTURES.get(System.getProperty("os.arch")))
                .map(SeccompFilter::new)
                .map(filter -> Arrays.copyOf(filter.program.array(), filter.program.position()));
    }

    private void refuseIf(int test, int value) {
        add(test, 0, 1, value);
        add(RETURN, 0, 0, FAIL_WITH_ENOSYS);
    }

    private void add(int code, int skipIfTrue, int skipIfFalse, int operand) {
        program.putShort((short) code)
                .put((byte) skipIfTrue)
                .put((byte) skipIfFalse)
                .putInt(operand);
    }
}
