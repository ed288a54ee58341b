/* The standards that Strikeline comes with. Nothing but a program's start needs to include this. */
#pragma once

/* Registers each as a method. A program calls it once, before it makes or reads any project. */
void sl_register_standards(void);
