//go:build oracle

package main

func init() { historyStride = 1 }
