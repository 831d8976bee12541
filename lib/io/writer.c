#include "io/writer.h"

bool mf_writer_flush(mf_writer *writer)
{
    if (!writer->failed && writer->used > 0) {
        writer->failed = writer->write(writer->user, writer->buffer, writer->used) != 0;
    }
    writer->used = 0;
    return !writer->failed;
}

void mf_write_char(mf_writer *writer, char c)
{
    if (writer->used == sizeof writer->buffer) {
        mf_writer_flush(writer);
    }
    writer->buffer[writer->used++] = c;
}

void mf_write_string(mf_writer *writer, const char *string)
{
    for (; *string; string++) {
        mf_write_char(writer, *string);
    }
}

void mf_write_number(mf_writer *writer, uint64_t number)
{
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    while (count > 0) {
        mf_write_char(writer, digits[--count]);
    }
}

void mf_write_pair(mf_writer *writer, uint32_t first, uint32_t second)
{
    mf_write_char(writer, '(');
    mf_write_number(writer, first);
    mf_write_char(writer, ',');
    mf_write_number(writer, second);
    mf_write_char(writer, ')');
}
