#import <Foundation/Foundation.h>

@implementation Greeter
@end
