# What find_package() answers. PACKAGE is the package's folder, and LIBRARIES is what was built:
# shared, static or both.
cmake_minimum_required(VERSION 3.19)
project(requests NONE)

macro(ask)
  find_package(mapf ${ARGN} QUIET CONFIG PATHS "${PACKAGE}" NO_DEFAULT_PATH)
endmacro()

macro(expect)
  if(NOT (${ARGN}))
    message(SEND_ERROR "Not so: ${ARGN}")
  endif()
endmacro()

function(expect_answer expected)
  ask(${ARGN})
  if((mapf_FOUND AND NOT expected) OR (expected AND NOT mapf_FOUND))
    message(SEND_ERROR "The answer to '${ARGN}' is not ${expected}")
  endif()
endfunction()

# A refusal names its cause, leaves no target, and does not spoil the next request.
ask(COMPONENTS mapf nonesuch)
expect(NOT mapf_FOUND AND NOT TARGET mapf::mapf)
expect(mapf_NOT_FOUND_MESSAGE MATCHES "lacks the components: nonesuch")

ask(OPTIONAL_COMPONENTS shared static nonesuch)
expect(mapf_FOUND AND TARGET mapf::mapf AND NOT mapf_nonesuch_FOUND)
foreach(kind shared static)
  if(LIBRARIES MATCHES "both|${kind}")
    expect(mapf_${kind}_FOUND AND TARGET mapf::${kind})
    expect_answer(YES COMPONENTS mapf ${kind})
  else()
    expect(NOT mapf_${kind}_FOUND AND NOT TARGET mapf::${kind})
    expect_answer(NO COMPONENTS mapf ${kind})
  endif()
endforeach()

expect_answer(NO COMPONENTS formats) # It is libmapf alone that is built here.

set(this ${mapf_VERSION})
math(EXPR minor "${mapf_VERSION_MINOR} + 1")
set(next 1.${minor})

foreach(request 1 1.0 ${this} "${this};EXACT" 1...<2 0.9...3 0.9...${this} ${this}...${this}
                ${this}...<${next})
  expect_answer(YES ${request})
endforeach()
foreach(request 0.9 2 ${next} "${next};EXACT" 0.1...0.9 0.9...<${this} ${next}...2 2...3)
  expect_answer(NO ${request})
endforeach()
