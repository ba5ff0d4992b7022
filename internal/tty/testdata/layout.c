/* The kernel headers' side of layout_linux_test.go. */
#include <linux/serial.h>
#include <stddef.h>
#include <stdio.h>

static void show(const char *name, unsigned long value) { printf("%s %lu\n", name, value); }

int main(void) {
#define SIZE(type) show(#type, sizeof(struct type))
#define FIELD(type, field) show(#type "." #field, offsetof(struct type, field))
#define VALUE(name) show(#name, name)
	SIZE(serial_rs485);
	FIELD(serial_rs485, flags);
	FIELD(serial_rs485, delay_rts_before_send);
	FIELD(serial_rs485, delay_rts_after_send);
	VALUE(SER_RS485_ENABLED);
	VALUE(SER_RS485_RTS_ON_SEND);
	VALUE(SER_RS485_RTS_AFTER_SEND);
	VALUE(SER_RS485_RX_DURING_TX);
	VALUE(SER_RS485_TERMINATE_BUS);
	SIZE(serial_struct);
	FIELD(serial_struct, flags);
	FIELD(serial_struct, type);
	FIELD(serial_struct, custom_divisor);
	FIELD(serial_struct, baud_base);
	FIELD(serial_struct, io_type);
	VALUE(ASYNC_SPD_MASK);
	VALUE(ASYNC_SPD_HI);
	VALUE(ASYNC_SPD_VHI);
	VALUE(ASYNC_SPD_SHI);
	VALUE(ASYNC_SPD_WARP);
	VALUE(ASYNC_SPD_CUST);
	VALUE(ASYNC_LOW_LATENCY);
	SIZE(serial_icounter_struct);
	FIELD(serial_icounter_struct, cts);
	FIELD(serial_icounter_struct, dsr);
	FIELD(serial_icounter_struct, rng);
	FIELD(serial_icounter_struct, dcd);
	FIELD(serial_icounter_struct, rx);
	FIELD(serial_icounter_struct, tx);
	FIELD(serial_icounter_struct, frame);
	FIELD(serial_icounter_struct, overrun);
	FIELD(serial_icounter_struct, parity);
	FIELD(serial_icounter_struct, brk);
	FIELD(serial_icounter_struct, buf_overrun);
	return 0;
}
