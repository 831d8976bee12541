/* The files in page/, which embed_page.py joins and cuts in two where the plan goes. */
#ifndef MAPF_COMMAND_RENDER_PAGE_H
#define MAPF_COMMAND_RENDER_PAGE_H

extern const char page_before_plan[];
extern const char page_after_plan[];

#endif
