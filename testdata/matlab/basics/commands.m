clear all
clc
format long
x = pi
format short
x
clear x
exist('x')
