/* The plan formats: each is recognised by its first line, read, and written. */
#ifndef MF_PLAN_FORMATS_H
#define MF_PLAN_FORMATS_H

#include "io/plan_reader.h"
#include "io/writer.h"

bool mf_eecbs_recognise(mf_span line);
mapf_status mf_eecbs_read(mf_plan_reader *reader);
void mf_eecbs_write(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes);

bool mf_lacam_recognise(mf_span line);
mapf_status mf_lacam_read(mf_plan_reader *reader);
void mf_lacam_write(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes);

bool mf_tracker_recognise(mf_span line);
mapf_status mf_tracker_read(mf_plan_reader *reader);
void mf_tracker_write(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes);
void mf_tracker_write_bound(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes);

#endif
